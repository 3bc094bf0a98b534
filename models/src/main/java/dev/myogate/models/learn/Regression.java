package dev.myogate.models.learn;

import dev.myogate.models.formats.ModelFormats;
import dev.myogate.models.onnx.OnnxWriter;
import java.util.Map;

/** Fits a network of two hidden layers to rows with targets. */
public final class Regression {
    private static final int UNITS = 48;
    private static final float DECAY = 0.3f;

    private Regression() {}

    /** Returns an ONNX file, which is known to be within the limits of the reader. */
    public static byte[] fit(Dataset data, long seed, Map<String, String> metadata) {
        int[] sizes = {data.width(), UNITS, UNITS / 2, data.classes().size()};
        byte[] file =
                new MlpTrainer(data, sizes, DECAY, seed)
                        .fit()
                        .writeTo(new OnnxWriter(data.width(), data.classes()))
                        .finishValues(metadata);
        ModelFormats.read(file);
        return file;
    }
}
