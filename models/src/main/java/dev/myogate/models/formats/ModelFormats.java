package dev.myogate.models.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.models.model.Classifier;
import dev.myogate.models.model.Limits;
import dev.myogate.models.model.ModelException;
import dev.myogate.models.onnx.OnnxReader;
import dev.myogate.models.trees.LightGbmReader;
import dev.myogate.models.trees.XgboostReader;
import java.util.Arrays;

/** Reads a model of any supported format, by its content. The file is only ever data. */
public final class ModelFormats {
    private ModelFormats() {}

    public static Classifier read(byte[] file) {
        if (file.length > Limits.MAX_BYTES) {
            throw new ModelException(
                    "the model is larger than " + (Limits.MAX_BYTES >> 20) + " MiB",
                    "train a smaller one");
        }
        // Every ONNX exporter writes ir_version first; no text starts with this byte.
        if (file.length > 0 && file[0] == 0x08) {
            return OnnxReader.read(file);
        }
        int start = textStart(file);
        byte[] content = start == 0 ? file : Arrays.copyOfRange(file, start, file.length);
        String head = new String(content, 0, Math.min(content.length, 16), ISO_8859_1);
        if (head.startsWith("{")) {
            return XgboostReader.read(content);
        }
        if (head.matches("(?s)tree\\r?\\n.*")) {
            return LightGbmReader.read(new String(content, UTF_8));
        }
        if (head.startsWith("\u0080") || head.startsWith("PK")) {
            throw new ModelException(
                    "this is a pickle or an archive, which could run code and is never opened",
                    "export it as ONNX, or with XGBoost's or LightGBM's save_model");
        }
        throw new ModelException(
                file.length == 0
                        ? "the file is empty, as if truncated"
                        : "this is not an ONNX, XGBoost JSON or UBJSON, or LightGBM text model",
                "give a file made by `myogate train`, an ONNX exporter, or save_model(\"model.json\")");
    }

    /** Skips the byte order mark and blank lines that an editor may add. */
    private static int textStart(byte[] file) {
        int at = file.length >= 3 && file[0] == (byte) 0xEF && file[1] == (byte) 0xBB ? 3 : 0;
        while (at < file.length && Character.isWhitespace(file[at])) {
            at++;
        }
        return at;
    }
}
