package dev.myogate.runtime.record;

import dev.myogate.drivers.format.Annotation;
import dev.myogate.drivers.format.edf.BdfExport;
import dev.myogate.drivers.stream.FrameReader;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.files.Draft;
import dev.myogate.runtime.files.LineWriter;
import dev.myogate.runtime.files.OutputFiles;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.tinylog.Logger;

/** Writes a recording as CSV or BDF+, in its own units. */
public final class Conversion {
    private Conversion() {}

    /** Writes the frames in the format that the target's extension names. */
    public static void write(FrameReader frames, List<Annotation> annotations, Path target) {
        try (Draft draft = Draft.of(target)) {
            try (FileChannel out = OutputFiles.create(draft, target)) {
                if (isBdf(target)) {
                    double rounding = BdfExport.write(frames, annotations, out);
                    if (rounding > 1e-12) {
                        Logger.info(
                                "{}: BDF holds 24 bits, so values were rounded by up to {} of full scale",
                                target,
                                (float) rounding);
                    }
                } else {
                    csv(frames, new LineWriter(target.toString(), Channels.newOutputStream(out)));
                }
            }
            draft.publish();
        } catch (IOException e) {
            throw LineWriter.failed(target.toString(), e);
        }
    }

    /** Refuses an extension that names no format. */
    public static boolean isBdf(Path target) {
        String name = target.toString().toLowerCase(Locale.ROOT);
        if (!name.endsWith(".csv") && !name.endsWith(".bdf")) {
            throw new InputException(
                    target.toString(),
                    "its extension names no format that can be written",
                    "end the name in .csv or .bdf");
        }
        return name.endsWith(".bdf");
    }

    private static void csv(FrameReader frames, LineWriter out) {
        StreamFormat format = frames.format();
        out.header(
                format.channels().stream()
                        .map(
                                channel ->
                                        channel.name()
                                                + (channel.unit().isEmpty()
                                                        ? ""
                                                        : " (" + channel.unit() + ")"))
                        .toList());
        double[] frame = new double[format.width()];
        for (long sample = 0; frames.read(frame); sample++) {
            out.row(sample, format.rateHz(), frame);
        }
        out.flush();
    }
}
