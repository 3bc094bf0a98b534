package dev.myogate.drivers.sensor.boards;

import dev.myogate.drivers.link.Link;
import dev.myogate.drivers.sensor.Selection;
import dev.myogate.drivers.stream.StreamFormat;
import org.jspecify.annotations.Nullable;

/** A board's protocol. */
public interface Board {
    /**
     * A board that has been told to stream.
     *
     * @param modulus where its counter wraps; any number above 0 if it has none
     */
    record Streaming(Selection selection, FrameDecoder decoder, int modulus) {}

    /** Returns the rate, or the likeliest one if only the board can tell. */
    double rateHz();

    /** Returns the format that starting will give, or null if only the sensor can tell. */
    default @Nullable StreamFormat expectedFormat() {
        return null;
    }

    /** Does the whole set-up, from whatever state the board is in. */
    Streaming start(Dialogue board);

    /** Returns the command that stops the stream; none if there is no such thing. */
    default byte[] stopCommand() {
        return Link.NOTHING;
    }
}
