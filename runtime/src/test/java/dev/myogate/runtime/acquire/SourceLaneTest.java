package dev.myogate.runtime.acquire;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.ManualClock;
import dev.myogate.Recordings;
import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.Source;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.Clock;
import dev.myogate.runtime.worker.Workers;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** One source is stepped by hand, on a clock that stands still meanwhile. */
@Timeout(20)
class SourceLaneTest {
    private final ManualClock clock = new ManualClock();
    private final CompletableFuture<SampleSink> sink = new CompletableFuture<>();
    private final SourceLane lane =
            new SourceLane(new NamedSource("a", HandSource::new, 0.06), false, new Workers(clock));

    private final class HandSource implements Source {
        @Override
        public double rateHz() {
            return 1000;
        }

        @Override
        public StreamFormat open(BooleanSupplier stopped) {
            return Recordings.format(1000, 1);
        }

        @Override
        public void stream(SampleSink into, BooleanSupplier stopped) {
            sink.complete(into);
            while (!stopped.getAsBoolean()) {
                LockSupport.parkNanos(10_000_000);
            }
        }

        @Override
        public void close() {}
    }

    /**
     * Lets time pass, in which another source keeps up, and returns whether this one is waited for.
     */
    private boolean isAwaitedAfter(int millis, int frames) {
        clock.park(millis * Clock.MILLI);
        for (int i = 0; i < frames; i++) {
            sink.join().frame(new double[] {1});
        }
        sink.join().flush();
        double now = clock.nanos() / 1e9;
        lane.take(now);
        return lane.isAwaited(now, now);
    }

    @Test
    void aLateSourceIsWaitedForOnlySoLongAndRejoinsWhenItHasCaughtUp() {
        lane.acquisition().worker().start();
        sink.join();
        lane.newlyOpen(0.06, () -> {});
        for (int i = 0; i < 20; i++) {
            assertThat(isAwaitedAfter(20, 20)).isTrue();
        }
        assertThat(isAwaitedAfter(50, 0)).isTrue();
        assertThat(isAwaitedAfter(20, 0)).isFalse();
        double[] value = new double[1];
        lane.valuesAt(clock.nanos() / 1e9, 0.001, value, 0, 1);
        assertThat(value[0]).isNaN();
        assertThat(isAwaitedAfter(100, 50)).isFalse();
        assertThat(isAwaitedAfter(20, 140)).isTrue();
        assertThat(lane.status().lateSeconds()).isEqualTo(0.001);

        sink.join().gap(10);
        assertThat(isAwaitedAfter(10, 0)).as("in an outage").isFalse();
        lane.acquisition().worker().stop(1000);
    }
}
