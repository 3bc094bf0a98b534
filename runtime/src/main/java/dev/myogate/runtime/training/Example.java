package dev.myogate.runtime.training;

import dev.myogate.drivers.FrameReader;
import java.util.function.Supplier;

/** A recording whose activations are known. It is opened only when its turn comes. */
public record Example(String name, Supplier<Opened> opener) {
    /** Tells whether a channel was active at a sample that has been read. */
    public interface Truth {
        boolean isActive(int channel, long sample);
    }

    /** A recording, ready to be read. */
    public record Opened(FrameReader frames, Truth truth) {}
}
