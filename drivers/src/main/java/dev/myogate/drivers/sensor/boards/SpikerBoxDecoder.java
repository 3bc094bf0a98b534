package dev.myogate.drivers.sensor.boards;

import dev.myogate.drivers.sensor.DecodedFrames;

/**
 * Frames of two 7-bit bytes for each channel, with bit 7 set in the first. The device's messages
 * may begin anywhere, even inside a frame, and are taken out first.
 */
final class SpikerBoxDecoder implements FrameDecoder {
    /** FF FF 01 01 80 FF begins a message, and FF FF 01 01 81 FF ends it. */
    private static final int[] ESCAPE = {0xFF, 0xFF, 0x01, 0x01, 0x80, 0xFF};

    private static final int KIND_AT = 4;
    private static final int MAX_MESSAGE = 256;

    private final int[] counts;
    private final int bits;
    private final int[] held = new int[ESCAPE.length];
    private int matched;

    /** How many more bytes the present message may have, should its end be lost. */
    private int messageLeft;

    /** Bytes since the last flagged one; -1 before the first. */
    private int position = -1;

    private boolean inRange;

    SpikerBoxDecoder(int channels, int bits) {
        counts = new int[channels];
        this.bits = bits;
    }

    @Override
    public void accept(byte[] bytes, DecodedFrames out) {
        for (byte each : bytes) {
            held[matched++] = each & 0xFF;
            while (matched > 0 && !isEscapeSoFar()) {
                pass(held[0], out);
                System.arraycopy(held, 1, held, 0, --matched);
            }
            if (matched == ESCAPE.length) {
                messageLeft = held[KIND_AT] == ESCAPE[KIND_AT] ? MAX_MESSAGE : 0;
                matched = 0;
            }
        }
    }

    private boolean isEscapeSoFar() {
        for (int i = 0; i < matched; i++) {
            if ((i == KIND_AT ? held[i] & ~1 : held[i]) != ESCAPE[i]) {
                return false;
            }
        }
        return true;
    }

    private void pass(int value, DecodedFrames out) {
        int length = 2 * counts.length;
        if (messageLeft > 0) {
            messageLeft--;
            return;
        }
        if (value >= 0x80) {
            // Short of a frame, one was cut. Long by a frame, the next one lost its first byte.
            if (position > 0
                    && (position < length
                            ? inRange && (position > 1 || length == 2)
                            : position >= 2 * length - 1)) {
                out.lost(1);
            }
            position = 0;
            inRange = true;
        }
        if (position < 0 || position++ >= length) {
            position = Math.min(position, 2 * length);
            return;
        }
        int channel = (position - 1) / 2;
        counts[channel] = position % 2 == 1 ? (value & 0x7F) << 7 : counts[channel] | value;
        inRange &= counts[channel] >> bits == 0;
        if (position == length && inRange) {
            out.frame(DecodedFrames.NO_COUNTER, counts);
        } else if (position == length) {
            out.lost(1);
        }
    }
}
