package dev.myogate.drivers.sensor.boards;

import static dev.myogate.drivers.support.InputException.quote;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.myogate.drivers.sensor.Converter;
import dev.myogate.drivers.sensor.Selection;
import dev.myogate.drivers.sensor.Wiring;
import dev.myogate.drivers.support.DeviceException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * An Arduino or the like with Upside Down Labs' Chords firmware, which names its board when asked.
 */
public final class Chords implements Board {
    public static final List<Integer> BAUDS = List.of(230_400, 115_200);

    /** What a board's name stands for. */
    public record ChordsModel(int inputs, int rateHz, int bits) {}

    private static final Map<Pattern, ChordsModel> MODELS =
            Map.of(
                    Pattern.compile("UNO-R3|UNO-CLONE|GENUINO-UNO"), new ChordsModel(6, 250, 10),
                    Pattern.compile("NANO-CLASSIC|NANO-CLONE"), new ChordsModel(8, 250, 10),
                    Pattern.compile("MEGA-2560-R3|MEGA-2560-CLONE"), new ChordsModel(16, 250, 10),
                    Pattern.compile("UNO-R4"), new ChordsModel(6, 500, 14),
                    Pattern.compile("GIGA-R1"), new ChordsModel(6, 500, 16),
                    Pattern.compile("RPI-PICO-RP2040|NPG-LITE"), new ChordsModel(3, 500, 12),
                    Pattern.compile("STM32F4-BLACK-PILL"), new ChordsModel(8, 500, 12),
                    Pattern.compile("STM32G4-CORE-BOARD"), new ChordsModel(16, 500, 12));
    private static final Pattern NAME = Pattern.compile("[A-Z][A-Z0-9]+-[A-Z0-9-]+\r?\n");

    /** The firmware takes a second of quiet as a command's end, and an AVR first restarts. */
    private static final long REPLY_MILLIS = 2000;

    private static final int ATTEMPTS = 3;
    private static final int MODULUS = 256;

    private final Wiring wiring;

    public Chords(Wiring wiring) {
        this.wiring = wiring;
        wiring.select(converter(new ChordsModel(16, 500, 16)), rateHz());
    }

    private static Converter converter(ChordsModel model) {
        return Converter.unsigned("A", 0, model.inputs(), model.inputs(), model.bits());
    }

    @Override
    public double rateHz() {
        return 500;
    }

    @Override
    public Streaming start(Dialogue board) {
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            String reply = board.ask("WHORU\n", NAME, REPLY_MILLIS);
            if (reply != null) {
                ChordsModel model =
                        MODELS.entrySet().stream()
                                .filter(known -> known.getKey().matcher(reply).find())
                                .map(Map.Entry::getValue)
                                .findFirst()
                                .orElseThrow(
                                        () ->
                                                new DeviceException(
                                                        "the Chords board "
                                                                + quote(reply.strip())
                                                                + " is unknown",
                                                        "upgrade myogate, or have the sketch print lines"));
                Selection selection = wiring.select(converter(model), model.rateHz());
                board.send("START\n");
                return new Streaming(selection, decoder(model), MODULUS);
            }
        }
        throw board.silence(
                "Chords board", "check that it has the Chords firmware, and that this is its port");
    }

    @Override
    public byte[] stopCommand() {
        return "STOP\n".getBytes(US_ASCII);
    }

    /** Frames are C7 7C, a counter, a big-endian code for each input, and 01. */
    static FrameDecoder decoder(ChordsModel model) {
        int length = 2 * model.inputs() + 4;
        return new FrameScanner(length, model.inputs(), MODULUS, model.bits() > 14 ? 1 : 0) {
            @Override
            protected int counterAt(byte[] bytes, int at) {
                boolean valid = unsigned16(bytes, at) == 0xC77C && bytes[at + length - 1] == 1;
                for (int i = 0; valid && i < model.inputs(); i++) {
                    valid = unsigned16(bytes, at + 3 + 2 * i) >> model.bits() == 0;
                }
                return valid ? bytes[at + 2] & 0xFF : INVALID;
            }

            @Override
            protected void read(byte[] bytes, int at, int[] into) {
                Arrays.setAll(into, i -> unsigned16(bytes, at + 3 + 2 * i));
            }
        };
    }
}
