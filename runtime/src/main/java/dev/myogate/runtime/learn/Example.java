package dev.myogate.runtime.learn;

import dev.myogate.drivers.stream.FrameReader;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A recording whose activations or gesture are known. It is opened only when its turn comes.
 *
 * @param subject whose it is, or empty
 * @param gesture what it shows throughout, or empty
 * @param cues in the order of time; null unless it is an unedited recording of gestures
 */
public record Example(
        String name,
        String subject,
        String gesture,
        @Nullable List<CueSpan> cues,
        Supplier<Opened> opener) {
    public Example(String name, String subject, String gesture, Supplier<Opened> opener) {
        this(name, subject, gesture, null, opener);
    }

    /** Tells whether a channel was active at a sample that has been read. */
    public interface Truth {
        boolean isActive(int channel, long sample);
    }

    /** A recording, ready to be read. */
    public record Opened(FrameReader frames, Truth truth) {}
}
