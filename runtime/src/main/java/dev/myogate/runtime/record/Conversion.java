package dev.myogate.runtime.record;

import dev.myogate.drivers.format.Annotation;
import dev.myogate.drivers.format.edf.BdfExport;
import dev.myogate.drivers.format.edf.BdfHeading;
import dev.myogate.drivers.format.edf.BdfLayout;
import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.FrameReader;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.files.Draft;
import dev.myogate.runtime.files.LineWriter;
import dev.myogate.runtime.files.Numbers;
import dev.myogate.runtime.files.OutputFiles;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.LongToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** Writes a recording as CSV or BDF+, in its own units. */
public final class Conversion {
    private static final int UNIX_DECIMALS = 6;

    private Conversion() {}

    /**
     * Writes the frames in the format that the target's extension names.
     *
     * @param unixAt gives a sample's time in UTC, which dates a BDF file and is a column of CSV;
     *     null for none
     */
    public static void write(
            FrameReader frames,
            List<Annotation> annotations,
            @Nullable LongToDoubleFunction unixAt,
            Path target) {
        try (Draft draft = Draft.of(target)) {
            try (FileChannel out = OutputFiles.create(draft, target)) {
                if (isBdf(target)) {
                    BdfHeading heading =
                            BdfHeading.converted(unixAt == null ? sample -> Double.NaN : unixAt);
                    double rounding =
                            BdfExport.write(
                                    frames,
                                    annotations,
                                    new BdfLayout(frames.format(), heading),
                                    out);
                    if (rounding > 1e-12) {
                        Logger.info(
                                "{}: BDF holds 24 bits, so values were rounded by up to {} of full scale",
                                target,
                                (float) rounding);
                    }
                } else {
                    csv(
                            frames,
                            unixAt,
                            new LineWriter(target.toString(), Channels.newOutputStream(out)));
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

    private static void csv(
            FrameReader frames, @Nullable LongToDoubleFunction unixAt, LineWriter out) {
        StreamFormat format = frames.format();
        List<String> columns = new ArrayList<>(unixAt == null ? List.of() : List.of("unix_s"));
        for (Channel channel : format.channels()) {
            columns.add(
                    channel.name() + (channel.unit().isEmpty() ? "" : " (" + channel.unit() + ")"));
        }
        out.header(columns);
        double[] frame = new double[format.width()];
        for (long sample = 0; frames.read(frame); sample++) {
            if (unixAt == null) {
                out.row(sample, format.rateHz(), frame);
                continue;
            }
            StringBuilder line = Numbers.seconds(out.line(), sample, format.rateHz()).append(',');
            Numbers.rounded(line, Math.max(0, unixAt.applyAsDouble(sample)), UNIX_DECIMALS);
            for (double value : frame) {
                Numbers.value(line.append(','), value);
            }
            out.endLine();
        }
        out.flush();
    }
}
