package dev.myogate.runtime.live;

import dev.myogate.Recordings;
import dev.myogate.drivers.StreamFormat;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.pipeline.Arithmetic;
import dev.myogate.runtime.pipeline.Pipeline;

/**
 * Eight channels at 2 kHz with bursts and gaps, from the ring to the event queue, on one thread.
 */
final class RingToDecision {
    static final int BLOCK = 20;

    private final double[][] frames = Recordings.bursts(2000, 6, 8, 1);
    private final SampleRing ring;
    private final Pipeline pipeline;
    private int next;
    long events;

    RingToDecision(Arithmetic arithmetic) {
        StreamFormat format = Recordings.format(2000, 8);
        ring = new SampleRing(format, Thread.currentThread());
        Meters meters = new Meters(8);
        pipeline =
                new Pipeline(
                        Config.defaults("test").plan(2000).with(arithmetic),
                        format,
                        (kind, channel, at, decided, value) -> {
                            meters.event(kind, channel, at, decided, value);
                            events++;
                        });
    }

    void block() {
        for (int i = 0; i < BLOCK; i++) {
            ring.frame(frames[next++ % frames.length]);
        }
        next %= frames.length;
        ring.gap(next == 1000 ? 7 : next == 5000 ? 500 : 0);
        ring.drainTo(pipeline, Integer.MAX_VALUE);
    }
}
