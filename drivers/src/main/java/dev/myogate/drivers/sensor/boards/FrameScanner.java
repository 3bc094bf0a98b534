package dev.myogate.drivers.sensor.boards;

import dev.myogate.drivers.sensor.DecodedFrames;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds frames of a fixed length with a counter. It steps over garbage a byte at a time, since the
 * next good frame may begin inside a bad one. Where chance could fake a frame, one whose counter is
 * unexpected must be borne out by those after it.
 */
public abstract class FrameScanner implements FrameDecoder {
    protected static final int INVALID = -1;

    /**
     * How far ahead a better claim to a counter is looked for. No counter wraps in so few frames.
     */
    private static final int RIVAL_FRAMES = 8;

    private final int length;
    private final int modulus;
    private final int confirmations;
    private final int[] counts;
    private byte[] buffer = new byte[1024];
    private int end;
    private int expected = INVALID;
    private boolean skipped;

    /**
     * Describes the frames.
     *
     * @param length the bytes in a frame
     * @param modulus where the counter wraps
     * @param confirmations how many frames must follow one with an unexpected counter: 0 if noise
     *     cannot pass for a frame, and more the weaker its check is
     */
    protected FrameScanner(int length, int inputs, int modulus, int confirmations) {
        this.length = length;
        this.modulus = modulus;
        this.confirmations = confirmations;
        counts = new int[inputs];
    }

    /** Returns the counter of the frame that begins here, or {@link #INVALID} if it is none. */
    protected abstract int counterAt(byte[] bytes, int at);

    /** Reads the counts of all inputs from a frame that {@link #counterAt} has accepted. */
    protected abstract void read(byte[] bytes, int at, int[] into);

    /** Reads two bytes, the high one first. */
    protected static int unsigned16(byte[] bytes, int at) {
        return (bytes[at] & 0xFF) << 8 | (bytes[at + 1] & 0xFF);
    }

    @Override
    public final void accept(byte[] bytes, DecodedFrames out) {
        if (end + bytes.length > buffer.length) {
            buffer = Arrays.copyOf(buffer, 2 * (end + bytes.length));
        }
        System.arraycopy(bytes, 0, buffer, end, bytes.length);
        end += bytes.length;
        scan(out, false);
    }

    @Override
    public final void finish(DecodedFrames out) {
        scan(out, true);
    }

    private void scan(DecodedFrames out, boolean last) {
        int at = 0;
        while (at + length <= end) {
            int counter = counterAt(buffer, at);
            int needed = counter != expected ? confirmations : skipped ? confirmations / 2 : 0;
            if (counter != INVALID
                    && !last
                    && at + length * framesToJudge(at, counter, needed) > end) {
                break;
            }
            if (counter != INVALID && isReal(at, counter, needed)) {
                read(buffer, at, counts);
                out.frame(counter, counts);
                expected = (counter + 1) % modulus;
                skipped = false;
                at += length;
            } else {
                skipped = true;
                at++;
            }
        }
        System.arraycopy(buffer, at, buffer, 0, end - at);
        end -= at;
    }

    /**
     * Returns how many frames' bytes must be at hand, so that the verdict is the same however they
     * came.
     */
    private int framesToJudge(int at, int counter, int needed) {
        boolean followed = confirmations == 0 || follows(at + length, counter, 1);
        return followed ? 1 + needed : 1 + RIVAL_FRAMES + confirmations;
    }

    private boolean isReal(int at, int counter, int needed) {
        if (!isFollowed(at, counter, needed)) {
            return false;
        }
        if (confirmations == 0 || follows(at + length, counter, 1)) {
            return true;
        }
        // A frame that was cut short has the next one inside it, and a chance one has the real one
        // after it.
        return IntStream.range(at + 1, Math.min(at + RIVAL_FRAMES * length, end - length + 1))
                .noneMatch(
                        rival -> {
                            int found = counterAt(buffer, rival);
                            // With a weak check, the rest of a next frame that lost a byte would
                            // often pass for it.
                            boolean inside =
                                    confirmations == 1
                                            && rival < at + length
                                            && found == (counter + 1) % modulus;
                            boolean contends = found == counter || inside;
                            return contends && isFollowed(rival, found, confirmations);
                        });
    }

    private boolean isFollowed(int at, int counter, int frames) {
        for (int i = 1; i <= frames; i++) {
            if (!follows(at + i * length, counter, i)) {
                return false;
            }
        }
        return true;
    }

    /**
     * The frame after a jump may be followed by another jump, unless the check is too weak for
     * that.
     */
    private boolean follows(int at, int counter, int steps) {
        int found = at + length <= end ? counterAt(buffer, at) : INVALID;
        int ahead = Math.floorMod(found - counter - steps, modulus);
        return found != INVALID && ahead <= (confirmations > 1 ? 0 : 8);
    }
}
