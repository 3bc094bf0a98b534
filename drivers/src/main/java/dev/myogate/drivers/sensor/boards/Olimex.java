package dev.myogate.drivers.sensor.boards;

import dev.myogate.drivers.sensor.Converter;
import dev.myogate.drivers.sensor.Selection;
import dev.myogate.drivers.sensor.Wiring;
import dev.myogate.drivers.stream.StreamFormat;
import java.util.Arrays;

/** Olimex's SHIELD-EKG-EMG, which streams OpenEEG packets of version 2 from reset. */
public final class Olimex implements Board {
    public static final int BAUD = 57_600;
    public static final int FRAME_BYTES = 17;

    private static final int INPUTS = 6;
    private static final int MODULUS = 256;

    private final Selection selection;

    /** One shield drives one input, and the others float, so only the first is read unless told. */
    public Olimex(Wiring wiring, double rateHz) {
        selection = wiring.select(Converter.unsigned("ch", 1, INPUTS, 1, 10), rateHz);
    }

    @Override
    public StreamFormat expectedFormat() {
        return selection.format();
    }

    @Override
    public double rateHz() {
        return selection.format().rateHz();
    }

    @Override
    public Streaming start(Dialogue board) {
        return new Streaming(selection, decoder(), MODULUS);
    }

    /**
     * Frames are A5 5A 02, a counter, six big-endian codes of 10 bits, and four bits of switches.
     */
    static FrameDecoder decoder() {
        return new FrameScanner(FRAME_BYTES, INPUTS, MODULUS, 0) {
            @Override
            protected int counterAt(byte[] bytes, int at) {
                boolean valid =
                        unsigned16(bytes, at) == 0xA55A
                                && bytes[at + 2] == 2
                                && (bytes[at + 16] & 0xF0) == 0;
                for (int i = 0; valid && i < INPUTS; i++) {
                    valid = unsigned16(bytes, at + 4 + 2 * i) < 1024;
                }
                return valid ? bytes[at + 3] & 0xFF : INVALID;
            }

            @Override
            protected void read(byte[] bytes, int at, int[] into) {
                Arrays.setAll(into, i -> unsigned16(bytes, at + 4 + 2 * i));
            }
        };
    }
}
