package dev.myogate.drivers.sensor.emulate;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A board's side of its protocol, with a character for each byte. */
public abstract class Firmware {
    private static final int MAX_COMMAND = 64;

    private final StringBuilder heard = new StringBuilder();

    /** The frames a second that it sends; 0 while it is stopped. */
    private double rateHz;

    /** The number of the next frame. */
    private long counter;

    /**
     * Returns the reply to a command, an empty string if it has none, or null if it is not whole
     * yet. Unless this is overridden, the board ignores what it hears.
     */
    protected @Nullable String obey(String command) {
        return "";
    }

    /** Returns a frame of the signal, whose channels each run from -1 to 1. */
    protected abstract byte[] encode(IntToDoubleFunction signal);

    /** Sets the frames a second that it sends; 0 stops it. */
    protected final void streamAt(double framesPerSecond) {
        rateHz = framesPerSecond;
    }

    /** Returns the number of the frame that is being made. */
    protected final long counter() {
        return counter;
    }

    protected final void resetCounter() {
        counter = 0;
    }

    /** Takes bytes from the host, and returns the replies. */
    public final byte[] receive(byte[] bytes) {
        StringBuilder replies = new StringBuilder();
        for (byte each : bytes) {
            String reply = obey(heard.append((char) (each & 0xFF)).toString());
            if (reply != null || heard.length() == MAX_COMMAND) {
                replies.append(reply == null ? "" : reply);
                heard.setLength(0);
            }
        }
        return replies.toString().getBytes(ISO_8859_1);
    }

    /** Returns the next frame, and counts it. */
    public final byte[] nextFrame(IntToDoubleFunction signal) {
        byte[] frame = encode(signal);
        counter++;
        return frame;
    }

    public final double rateHz() {
        return rateHz;
    }

    /** Returns a value as an unsigned code around mid-scale. */
    protected static int code(double value, int bits) {
        int middle = 1 << (bits - 1);
        return (int) Math.max(0, Math.min(Math.round(middle + value * middle), 2 * middle - 1));
    }
}
