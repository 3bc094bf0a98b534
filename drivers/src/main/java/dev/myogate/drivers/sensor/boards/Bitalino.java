package dev.myogate.drivers.sensor.boards;

import dev.myogate.drivers.sensor.Converter;
import dev.myogate.drivers.sensor.Selection;
import dev.myogate.drivers.sensor.Wiring;
import dev.myogate.drivers.stream.StreamFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A BITalino (r)evolution, on a UART or an RFCOMM port. */
public final class Bitalino implements Board {
    public static final int BAUD = 115_200;
    public static final double EMG_SENSOR_GAIN = 1009;
    public static final List<Integer> RATES_HZ = List.of(1, 10, 100, 1000);

    private static final int[] FRAME_BYTES = {3, 4, 6, 7, 8, 8};

    /** Where each enabled channel stands in a frame's 64 bits. The last two have only six. */
    private static final int[] SHIFTS = {42, 32, 22, 12, 6, 0};

    private static final int INPUTS = 6, FULL_CHANNELS = 4, MODULUS = 16;

    private static final Pattern VERSION = Pattern.compile("BITalino.*\n");

    /** The board misses commands that come closer together. */
    private static final long COMMAND_MILLIS = 100;

    private static final long REPLY_MILLIS = 2000;

    private final Selection selection;

    public Bitalino(Wiring wiring, int rateHz) {
        selection =
                wiring.select(
                        new Converter("A", 1, INPUTS, 1, 1024, 3.3 / 1024, 512, EMG_SENSOR_GAIN),
                        rateHz);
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
        board.send("\u00FF");
        board.drain(2 * COMMAND_MILLIS);
        if (board.ask("\7", VERSION, REPLY_MILLIS) == null) {
            throw board.silence("BITalino", "switch it on, and check that this is its port");
        }
        int mask = selection.inputs().stream().mapToInt(input -> 1 << input).sum();
        for (int command : new int[] {RATES_HZ.indexOf((int) rateHz()) << 6 | 3, mask << 2 | 1}) {
            board.drain(COMMAND_MILLIS);
            board.send(String.valueOf((char) command));
        }
        return new Streaming(selection, decoder(mask), MODULUS);
    }

    @Override
    public byte[] stopCommand() {
        return new byte[] {(byte) 0xFF};
    }

    /** Frames have no sync byte: only a sequence number and a CRC, of four bits each. */
    static FrameDecoder decoder(int mask) {
        int[] enabled =
                IntStream.range(0, INPUTS).filter(input -> (mask >> input & 1) != 0).toArray();
        int length = frameBytes(enabled.length);
        return new FrameScanner(length, INPUTS, MODULUS, 3) {
            @Override
            protected int counterAt(byte[] bytes, int at) {
                int last = bytes[at + length - 1];
                return crc(bytes, at, length) == (last & 15) ? last >> 4 & 15 : INVALID;
            }

            @Override
            protected void read(byte[] bytes, int at, int[] into) {
                long word = 0;
                for (int i = 0; i < length; i++) {
                    word = word >>> 8 | (long) bytes[at + i] << 56;
                }
                for (int i = 0; i < enabled.length; i++) {
                    into[enabled[i]] =
                            (int)
                                    (i < FULL_CHANNELS
                                            ? word >> SHIFTS[i] & 1023
                                            : (word >> SHIFTS[i] & 63) << 4);
                }
            }
        };
    }

    static int frameBytes(int channels) {
        return FRAME_BYTES[channels - 1];
    }

    /** The remainder modulo x^4 + x + 1, with the CRC's own place taken as zeros. */
    static int crc(byte[] bytes, int at, int length) {
        int remainder = 0;
        for (int i = 0; i < length; i++) {
            int value = bytes[at + i] & (i == length - 1 ? 0xF0 : 0xFF);
            for (int bit = 7; bit >= 0; bit--) {
                remainder = remainder << 1 | (value >> bit & 1);
                remainder ^= (remainder & 0x10) != 0 ? 0x13 : 0;
            }
        }
        return remainder;
    }
}
