package dev.myogate.runtime.gateway;

import dev.myogate.Recordings;
import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.Clock;
import dev.myogate.runtime.acquire.Quantiser;
import dev.myogate.runtime.acquire.SampleRing;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.pipeline.Arithmetic;
import dev.myogate.runtime.pipeline.Observer;
import dev.myogate.runtime.pipeline.Pipeline;
import dev.myogate.runtime.pipeline.Schedule;
import java.util.List;

/**
 * Eight channels at 2 kHz with bursts and gaps, from the ring to the recorder's ring and the
 * events, on one thread.
 */
final class RingToDecision {
    static final int BLOCK = 20;

    private static final SampleSink NOWHERE =
            new SampleSink() {
                @Override
                public void frame(double[] values) {}

                @Override
                public void gap(long frames) {}

                @Override
                public void flush() {}
            };

    private final double[][] frames = Recordings.bursts(2000, 6, 8, 1);
    private final SampleRing ring;
    private final SampleRing stored;
    private final SampleSink sink;
    private int next;
    long events;

    RingToDecision(Arithmetic arithmetic) {
        StreamFormat format = Recordings.format(2000, 8);
        ring = new SampleRing(format, 4, Clock.SYSTEM);
        stored = new SampleRing(format, 4, Clock.SYSTEM);
        ChannelStates meters = new ChannelStates(format);
        Pipeline pipeline =
                new Pipeline(
                        Config.defaults("test").plan(2000).with(arithmetic),
                        format,
                        new Observer() {
                            @Override
                            public void event(EventSlot event) {
                                meters.event(event);
                                events++;
                            }
                        });
        sink = new Quantiser(format, List.of(stored, new Schedule(pipeline)));
    }

    void block() {
        for (int i = 0; i < BLOCK; i++) {
            ring.frame(frames[next++ % frames.length]);
        }
        next %= frames.length;
        ring.gap(next == 1000 ? 7 : next == 5000 ? 500 : 0);
        ring.drainTo(sink, Integer.MAX_VALUE);
        stored.drainTo(NOWHERE, Integer.MAX_VALUE);
    }
}
