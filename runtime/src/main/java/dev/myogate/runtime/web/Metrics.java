package dev.myogate.runtime.web;

import static java.util.Objects.requireNonNull;

import dev.myogate.runtime.files.Numbers;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A status in Prometheus's text format. What is unknown is left out. */
final class Metrics {
    private final StringBuilder text = new StringBuilder();

    private Metrics() {}

    static String of(Map<String, Object> status) {
        Metrics out = new Metrics();
        List<Map<?, ?>> gateway = List.of(status),
                channels = rows(status, "channels"),
                outputs = rows(status, "outputs");
        out.family(
                "streaming",
                "Whether samples arrive.",
                gateway,
                "",
                row -> "streaming".equals(row.get("link")));
        out.family(
                "recording",
                "Whether samples are stored.",
                gateway,
                "",
                row -> "on".equals(row.get("recording")));
        out.family(
                "samples_total",
                "Samples spanned, lost ones included.",
                gateway,
                "",
                row -> row.get("samples"));
        out.family("lost_samples_total", "Samples lost.", gateway, "", row -> row.get("lost"));
        out.family(
                "measured_rate_hertz",
                "The rate at which samples come.",
                gateway,
                "",
                row -> row.get("measured_hz"));
        out.family(
                "latency_seconds",
                "From the latest samples' arrival to their decision.",
                gateway,
                "",
                row -> row.get("latency_ms") instanceof Double ms ? ms / 1000 : null);
        out.family(
                "disk_free_bytes",
                "Room for recordings.",
                gateway,
                "",
                row -> row.get("disk_free_bytes"));
        out.family(
                "activations_total", "Onsets.", channels, "channel", row -> row.get("activations"));
        out.family(
                "active",
                "Whether the muscle is active.",
                channels,
                "channel",
                row -> row.get("active"));
        out.family(
                "quality_good",
                "Whether no fault stands.",
                channels,
                "channel",
                row -> "good".equals(row.get("quality")));
        out.family(
                "snr_decibels",
                "Recent contraction over rest.",
                channels,
                "channel",
                row -> row.get("snr_db"));
        out.family(
                "median_frequency_hertz",
                "Of the latest contractions.",
                channels,
                "channel",
                row -> row.get("median_hz"));
        out.family(
                "output_up",
                "Whether its last attempt worked.",
                outputs,
                "output",
                row -> row.get("up"));
        out.family(
                "output_dropped_total",
                "Events that it could not pass on.",
                outputs,
                "output",
                row -> row.get("dropped"));
        return out.text.toString();
    }

    private static List<Map<?, ?>> rows(Map<String, Object> status, String key) {
        return ((List<?>) requireNonNull(status.get(key)))
                .stream().<Map<?, ?>>map(row -> (Map<?, ?>) row).toList();
    }

    private void family(
            String name,
            String help,
            List<Map<?, ?>> rows,
            String label,
            Function<Map<?, ?>, @Nullable Object> read) {
        text.append("# HELP myogate_").append(name).append(' ').append(help).append('\n');
        text.append("# TYPE myogate_")
                .append(name)
                .append(name.endsWith("_total") ? " counter\n" : " gauge\n");
        for (Map<?, ?> row : rows) {
            Object value = read.apply(row);
            double number =
                    value instanceof Boolean flag
                            ? (flag ? 1 : 0)
                            : value instanceof Number known ? known.doubleValue() : Double.NaN;
            if (Double.isFinite(number)) {
                String escaped =
                        String.valueOf(row.get("name"))
                                .replace("\\", "\\\\")
                                .replace("\"", "\\\"")
                                .replace("\n", "\\n");
                text.append("myogate_")
                        .append(name)
                        .append(label.isEmpty() ? "" : "{" + label + "=\"" + escaped + "\"}")
                        .append(' ');
                Numbers.value(text, number).append('\n');
            }
        }
    }
}
