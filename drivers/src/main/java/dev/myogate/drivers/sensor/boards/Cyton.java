package dev.myogate.drivers.sensor.boards;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.sensor.DecodedFrames;
import dev.myogate.drivers.sensor.Selection;
import dev.myogate.drivers.sensor.Wiring;
import dev.myogate.drivers.sensor.adc.Ads1299;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.DeviceException;
import java.util.Arrays;
import java.util.regex.Pattern;

/** OpenBCI's Cyton, with or without its Daisy, on its USB dongle. */
public final class Cyton implements Board {
    public static final int BAUD = 115_200;

    private static final int FRAME_BYTES = 33, INPUTS = 8, MODULUS = 256;
    private static final String CHANNEL_KEYS = "12345678QWERTYUI";
    private static final Pattern END = Pattern.compile("\\$\\$\\$");
    private static final long RESET_MILLIS = 3000, REPLY_MILLIS = 1000, DRAIN_MILLIS = 150;

    private final boolean daisy;
    private final int gainCode;
    private final boolean bipolar;
    private final Selection selection;

    /**
     * Describes the set-up.
     *
     * @param bipolar whether each channel has its own pair of electrodes, and not SRB2 as one of
     *     them
     */
    public Cyton(Wiring wiring, boolean daisy, int gain, boolean bipolar) {
        this.daisy = daisy;
        this.bipolar = bipolar;
        gainCode = Ads1299.GAINS.indexOf(gain);
        selection =
                wiring.select(
                        Ads1299.converter(daisy ? 2 * INPUTS : INPUTS, gain), daisy ? 125 : 250);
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
        board.send("s");
        board.drain(DRAIN_MILLIS);
        String banner = ask(board, "v", RESET_MILLIS);
        if (banner.contains("On Daisy") || daisy) {
            // Without a Daisy, the command for eight channels gets no reply.
            if (!ask(board, daisy ? "C" : "c", RESET_MILLIS).contains("16$$$") && daisy) {
                throw new DeviceException(
                        "the Cyton has no Daisy", "seat the Daisy, or set source.daisy = false");
            }
        }
        for (int input = 0; input < (daisy ? 2 * INPUTS : INPUTS); input++) {
            // Power, gain, input, bias, SRB2, SRB1. An unused channel is shorted, and kept out of
            // the bias.
            String settings =
                    selection.inputs().contains(input)
                            ? "0" + gainCode + "01" + (bipolar ? "0" : "1") + "0"
                            : "1" + gainCode + "1000";
            ask(board, "x" + CHANNEL_KEYS.charAt(input) + settings + "X", REPLY_MILLIS);
        }
        board.send("b");
        return daisy
                ? new Streaming(selection, withDaisy(decoder()), MODULUS / 2)
                : new Streaming(selection, decoder(), MODULUS);
    }

    private static String ask(Dialogue board, String command, long millis) {
        String reply = board.ask(command, END, millis);
        if (reply == null) {
            throw board.silence(
                    "Cyton",
                    "check that this is its dongle's port, and that the dongle's switch is at GPIO_6");
        }
        if (reply.contains("Failure")) {
            throw new DeviceException(
                    "the Cyton's dongle says " + quote(reply.substring(reply.indexOf("Failure"))),
                    "switch the board to PC, and check its battery");
        }
        return reply;
    }

    @Override
    public byte[] stopCommand() {
        return new byte[] {'s'};
    }

    /**
     * Frames are A0, a counter, eight signed big-endian codes of 24 bits, six more bytes, and Cx.
     */
    static FrameDecoder decoder() {
        return new FrameScanner(FRAME_BYTES, INPUTS, MODULUS, 1) {
            @Override
            protected int counterAt(byte[] bytes, int at) {
                return bytes[at] == (byte) 0xA0 && (bytes[at + FRAME_BYTES - 1] & 0xF0) == 0xC0
                        ? bytes[at + 1] & 0xFF
                        : INVALID;
            }

            @Override
            protected void read(byte[] bytes, int at, int[] into) {
                Arrays.setAll(
                        into, i -> bytes[at + 2 + 3 * i] << 16 | unsigned16(bytes, at + 3 + 3 * i));
            }
        };
    }

    /** An odd frame holds channels 1 to 8, and pairs only with the even one right after it. */
    static FrameDecoder withDaisy(FrameDecoder halves) {
        return new FrameDecoder() {
            private final int[] both = new int[2 * INPUTS];
            private int previous = DecodedFrames.NO_COUNTER;

            @Override
            public void accept(byte[] bytes, DecodedFrames out) {
                halves.accept(bytes, pairing(out));
            }

            @Override
            public void finish(DecodedFrames out) {
                halves.finish(pairing(out));
            }

            private DecodedFrames pairing(DecodedFrames out) {
                return new DecodedFrames() {
                    @Override
                    public void frame(int counter, int[] counts) {
                        System.arraycopy(counts, 0, both, counter % 2 == 1 ? 0 : INPUTS, INPUTS);
                        if (counter % 2 == 0 && previous == Math.floorMod(counter - 1, MODULUS)) {
                            out.frame(previous / 2, both);
                        }
                        previous = counter;
                    }

                    @Override
                    public void lost(int frames) {
                        out.lost(frames / 2);
                    }
                };
            }
        };
    }
}
