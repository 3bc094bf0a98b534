package dev.myogate.drivers.sensor;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.support.Clock;
import org.jspecify.annotations.Nullable;

/** A device whose frames pass through a {@link Sequencer}, which is new for each connection. */
public abstract class SequencedDevice implements Device {
    protected final Clock clock;
    private @Nullable Sequencer sequencer;

    protected SequencedDevice(Clock clock) {
        this.clock = clock;
    }

    /** Says that the device now streams, with a counter that wraps at {@code modulus}, or 1. */
    protected final DecodedFrames begin(Selection selection, int modulus) {
        sequencer = new Sequencer(selection, modulus);
        return sequencer;
    }

    /** Decodes what has arrived. It may wait a few milliseconds, but no longer. */
    protected abstract void receive(DecodedFrames frames);

    /** Does the work of {@link #stop}, and is told whether the device had begun to stream. */
    protected abstract void release(boolean streaming);

    @Override
    public final void poll(SampleSink sink) {
        Sequencer frames = requireNonNull(sequencer, "not started");
        try {
            receive(frames);
        } finally {
            // What came before a fault is still good.
            frames.deliver(sink, clock.nanos());
        }
    }

    @Override
    public final @Nullable Sequencer sequencer() {
        return sequencer;
    }

    @Override
    public final void stop() {
        release(sequencer != null);
        sequencer = null;
    }
}
