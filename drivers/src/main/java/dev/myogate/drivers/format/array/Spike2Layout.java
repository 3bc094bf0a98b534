package dev.myogate.drivers.format.array;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.format.Annotation;
import dev.myogate.drivers.format.Column;
import dev.myogate.drivers.format.ReadContext;
import java.util.List;
import java.util.stream.Stream;

/**
 * Spike2's MAT export: a struct for each channel, with values and their interval, or with times.
 */
final class Spike2Layout {
    private static final double MAX_LATE_SAMPLES = 1e7;

    private Spike2Layout() {}

    /** Returns the waveforms, or none if the file is not Spike2's. */
    static List<ArraySeries> series(Workspace file, ReadContext reading) {
        List<String> waves =
                structsWith(file, "values")
                        .filter(
                                struct ->
                                        file.number(struct + "interval", 0) > 0
                                                && file.array(struct + "codes") == null)
                        .limit(ArrayRecording.MAX_COLUMNS)
                        .toList();
        if (waves.isEmpty()) {
            return List.of();
        }
        double start =
                waves.stream()
                        .mapToDouble(struct -> valueOr(file, struct + "start", 0))
                        .min()
                        .orElse(0);
        structsWith(file, "times")
                .filter(struct -> !waves.contains(struct))
                .forEach(struct -> annotate(file, struct, start, reading));
        return waves.stream().map(struct -> wave(file, struct, start, reading)).toList();
    }

    private static Stream<String> structsWith(Workspace file, String field) {
        return file.arrays().keySet().stream()
                .filter(name -> name.endsWith("." + field))
                .map(Workspace::scope);
    }

    private static ArraySeries wave(
            Workspace file, String struct, double start, ReadContext reading) {
        NumberArray values = requireNonNull(file.array(struct + "values"));
        double interval = file.number(struct + "interval", 0);
        // Only counts are still to be scaled.
        double scale = values.whole() ? valueOr(file, struct + "scale", 1) : 1;
        double offset = values.whole() ? valueOr(file, struct + "offset", 0) : 0;
        double late = valueOr(file, struct + "start", 0) - start;
        reading.requireFillable(
                late,
                MAX_LATE_SAMPLES * interval,
                "export a range of time in which all its channels run");
        // Channels are sampled in turn, so most begin a part of an interval late.
        long before = (long) (late / interval);
        return new ArraySeries(
                Column.of(
                        title(file, struct),
                        file.text(struct + "units", 0),
                        ArrayRates.ofInterval(interval)),
                before + values.count(),
                row -> values.at(row - before) * scale + offset);
    }

    private static void annotate(Workspace file, String struct, double start, ReadContext reading) {
        NumberArray times = requireNonNull(file.array(struct + "times"));
        for (long i = 0; i < Math.min(times.count(), ReadContext.MAX_ANNOTATIONS + 1); i++) {
            String text = file.text(struct + "text", (double) i);
            int code = (int) file.number(struct + "codes", i);
            // A keyboard's codes are its letters.
            String mark =
                    code > ' ' && code <= '~'
                            ? Character.toString(code)
                            : code > 0 ? Integer.toString(code) : "";
            reading.annotate(
                    new Annotation(
                            times.at(i) - start,
                            0,
                            text.isEmpty() ? title(file, struct) + " " + mark : text));
        }
    }

    private static String title(Workspace file, String struct) {
        String title = file.text(struct + "title", 0);
        return title.isEmpty() ? struct.substring(0, struct.length() - 1) : title;
    }

    private static double valueOr(Workspace file, String name, double otherwise) {
        double value = file.number(name, 0);
        return Double.isFinite(value) ? value : otherwise;
    }
}
