package dev.myogate.drivers.sensor.boards;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.myogate.drivers.link.Link;
import dev.myogate.drivers.sensor.Converter;
import dev.myogate.drivers.sensor.Selection;
import dev.myogate.drivers.sensor.Wiring;
import dev.myogate.drivers.stream.StreamFormat;
import java.util.Collections;
import java.util.regex.Pattern;

/** Backyard Brains' SpikerShield and serial SpikerBoxes. Their frames have no counter. */
public final class SpikerBox implements Board {
    /** The products, which differ in speed, bits and channels. */
    public enum SpikerBoxModel {
        SHIELD(230_400, 10, 1, 6),
        PRO(230_400, 10, 2, 4),
        HUMAN(230_400, 14, 2, 4),
        HHI(500_000, 10, 1, 1),
        HEART(222_222, 10, 1, 1);

        private final int baud;
        private final int bits;
        private final int fewest;
        private final int most;

        SpikerBoxModel(int baud, int bits, int fewest, int most) {
            this.baud = baud;
            this.bits = bits;
            this.fewest = fewest;
            this.most = most;
        }

        public int baud() {
            return baud;
        }

        private double rateHz(int channels) {
            return this == SHIELD
                    ? 10_000.0 / channels
                    : this == HUMAN || channels > 2 ? 5000 : 10_000;
        }
    }

    private static final int FRAMES_TO_CONFIRM = 20;
    private static final int ATTEMPTS = 4;
    private static final long REPLY_MILLIS = 1000;

    private final SpikerBoxModel model;
    private final int streamed;
    private final Selection selection;

    /** Takes a rate of NaN for the model's own. */
    public SpikerBox(Wiring wiring, SpikerBoxModel model, double rateHz) {
        this.model = model;
        Converter converter = Converter.unsigned("ch", 1, model.most, model.fewest, model.bits);
        streamed = Math.max(model.fewest, Collections.max(wiring.choose(converter)) + 1);
        selection =
                wiring.select(converter, Double.isNaN(rateHz) ? model.rateHz(streamed) : rateHz);
    }

    @Override
    public StreamFormat expectedFormat() {
        return selection.format();
    }

    @Override
    public double rateHz() {
        return selection.format().rateHz();
    }

    /** Returns the bytes that a second of the stream takes. */
    public double bytesPerSecond() {
        return 2 * streamed * rateHz();
    }

    @Override
    public Streaming start(Dialogue board) {
        // No command is answered, so the frames' length is the only proof of the channel count.
        Pattern frames =
                Pattern.compile(
                        "(?:[\\x80-\\xFE][\\x00-\\x7F]{"
                                + (2 * streamed - 1)
                                + "}){"
                                + FRAMES_TO_CONFIRM
                                + "}");
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            if (board.ask(
                            model == SpikerBoxModel.SHIELD ? "c:" + streamed + ";\n" : "start:;\n",
                            frames,
                            REPLY_MILLIS)
                    != null) {
                return new Streaming(selection, new SpikerBoxDecoder(streamed, model.bits), 1);
            }
        }
        throw board.silence(
                "SpikerBox with " + streamed + (streamed == 1 ? " channel" : " channels"),
                "check source.model, source.channels and source.baud");
    }

    @Override
    public byte[] stopCommand() {
        return model == SpikerBoxModel.PRO || model == SpikerBoxModel.HUMAN
                ? "h:;\n".getBytes(US_ASCII)
                : Link.NOTHING;
    }
}
