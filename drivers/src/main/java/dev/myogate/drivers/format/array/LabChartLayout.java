package dev.myogate.drivers.format.array;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.format.Annotation;
import dev.myogate.drivers.format.Column;
import dev.myogate.drivers.format.ReadContext;
import java.util.ArrayList;
import java.util.List;

/**
 * LabChart's MAT export. One vector holds every channel of every block end to end, and matrices
 * with a row for each channel and a column for each block say where, at what rate and in what unit.
 */
final class LabChartLayout {
    /** The columns of the table of comments. */
    private static final int BLOCK = 1, TICK = 2, TEXT = 4;

    private LabChartLayout() {}

    /** Returns the channels of one block, or none if the file is not LabChart's. */
    static List<ArraySeries> series(Workspace file, ReadContext reading) {
        NumberArray data = file.array("data");
        NumberArray starts = file.array("datastart");
        if (data == null || starts == null || file.array("dataend") == null) {
            return List.of();
        }
        long channels = starts.rows();
        if (channels > ArrayRecording.MAX_COLUMNS) {
            throw reading.tooMany(channels);
        }
        long blocks = starts.count() / channels;
        long block = askedBlock(reading, blocks);
        List<ArraySeries> series = new ArrayList<>();
        for (long channel = 0; channel < channels; channel++) {
            long at = block * channels + channel;
            double first = starts.at(at) - 1;
            double end = file.number("dataend", at);
            if (first < 0) {
                continue; // This channel was off.
            }
            if (!(first < end && end <= data.count())) {
                throw reading.damaged("datastart and dataend point outside its data");
            }
            // An export in 16 bits has these two.
            double scale = file.array("scaleunits") == null ? 1 : file.number("scaleunits", at);
            double offset = file.array("scaleoffset") == null ? 0 : file.number("scaleoffset", at);
            String title = file.text("titles", (double) channel);
            Column column =
                    Column.of(
                            title,
                            file.text("unittext", file.number("unittextmap", at) - 1),
                            file.number("samplerate", at));
            series.add(
                    new ArraySeries(
                            block == 0 ? column : column.named(title + "@" + (block + 1)),
                            (long) (end - first),
                            row -> (data.at((long) first + row) + offset) * scale));
        }
        if (series.isEmpty()) {
            throw reading.empty();
        }
        if (blocks > 1 && block == 0) {
            reading.note(
                    "it has "
                            + blocks
                            + " blocks, and only the first is read; for the second, give "
                            + reading.options().spell("channels")
                            + " names such as "
                            + quote(series.get(0).name() + "@2"));
        }
        annotate(file, reading, block);
        return series;
    }

    private static long askedBlock(ReadContext reading, long blocks) {
        return reading.options().channels().stream()
                .filter(name -> name.matches(".*@[1-9]\\d{0,5}"))
                .mapToLong(name -> Long.parseLong(name.substring(name.lastIndexOf('@') + 1)) - 1)
                .filter(block -> block < blocks)
                .findFirst()
                .orElse(0);
    }

    private static void annotate(Workspace file, ReadContext reading, long block) {
        NumberArray comments = file.array("com");
        for (long i = 0; comments != null && i < comments.rows(); i++) {
            if (comments.at(BLOCK * comments.rows() + i) == block + 1) {
                reading.annotate(
                        new Annotation(
                                comments.at(TICK * comments.rows() + i)
                                        / file.number("tickrate", block),
                                0,
                                file.text("comtext", comments.at(TEXT * comments.rows() + i) - 1)));
            }
        }
    }
}
