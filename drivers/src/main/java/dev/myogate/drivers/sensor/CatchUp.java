package dev.myogate.drivers.sensor;

import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.support.Clock;
import java.util.function.BooleanSupplier;

/**
 * Passes a long backlog on at ten times its rate, since all at once it would overflow the queue
 * behind the sink. The first 2 s of it do not wait.
 */
final class CatchUp {
    private static final double SPEED = 10;
    private static final double PART_SECONDS = 0.25;
    private static final long HEAD_START_NANOS = (long) (2 * Clock.SECOND / SPEED);

    private final Clock clock;
    private long doneAt;

    CatchUp(Clock clock) {
        this.clock = clock;
        doneAt = clock.nanos();
    }

    void pass(Batch batch, double rateHz, SampleSink sink, BooleanSupplier stopped) {
        int part = (int) Math.ceil(PART_SECONDS * rateHz);
        for (int rows = batch.replay(sink, part); rows > 0; rows = batch.replay(sink, part)) {
            long now = clock.nanos();
            long wait = Math.max(0, doneAt - now) + (long) (rows / rateHz / SPEED * 1e9);
            doneAt = now + wait;
            if (wait > HEAD_START_NANOS && !stopped.getAsBoolean()) {
                clock.park(wait - HEAD_START_NANOS);
            }
        }
    }
}
