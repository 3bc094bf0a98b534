package dev.myogate.runtime.web;

import dev.myogate.kernels.quality.Quality;
import dev.myogate.runtime.files.Numbers;
import dev.myogate.runtime.gateway.GatewayStatus;
import dev.myogate.runtime.gateway.GatewayStatus.ChannelStatus;
import dev.myogate.runtime.gateway.GatewayStatus.StreamStatus;
import dev.myogate.runtime.output.ConfiguredOutputs.OutputStatus;
import dev.myogate.runtime.record.RecordingState;
import dev.myogate.runtime.worker.WorkerStatus;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** A status in Prometheus's text format. What is unknown is left out. */
final class Metrics {
    private final StringBuilder text = new StringBuilder();

    private Metrics() {}

    static String of(GatewayStatus status) {
        Metrics out = new Metrics();
        StreamStatus open = status.stream();
        out.new MetricRows<>(List.of(status), "", row -> "")
                .add(
                        "streaming",
                        "Whether samples arrive.",
                        row -> flag(open != null && open.flowing()))
                .add("armed", "Whether the outputs may move.", row -> flag(status.armed()))
                .add(
                        "recording",
                        "Whether samples are stored.",
                        row -> flag(open != null && open.recording() == RecordingState.ON));
        out.new MetricRows<StreamStatus>(open == null ? List.of() : List.of(open), "", row -> "")
                .add(
                        "samples_total",
                        "Samples spanned, lost ones included.",
                        row -> (double) row.samples())
                .add("lost_samples_total", "Samples lost.", row -> (double) row.lost())
                .add(
                        "measured_rate_hertz",
                        "The rate at which samples come.",
                        StreamStatus::measuredHz)
                .add(
                        "latency_seconds",
                        "From the latest samples' arrival to their decision.",
                        row -> row.latencyMs() / 1000)
                .add("disk_free_bytes", "Room for recordings.", StreamStatus::diskFreeBytes);
        out.new MetricRows<>(status.channels(), "channel", ChannelStatus::name)
                .add("activations_total", "Onsets.", ChannelStatus::activations)
                .add("active", "Whether the muscle is active.", row -> flag(row.active()))
                .add(
                        "quality_good",
                        "Whether no fault stands.",
                        row -> flag(row.quality() == Quality.GOOD))
                .add("snr_decibels", "Recent contraction over rest.", ChannelStatus::snrDb)
                .add(
                        "median_frequency_hertz",
                        "Of the latest contractions.",
                        ChannelStatus::medianHz);
        out.new MetricRows<>(status.outputs(), "output", OutputStatus::name)
                .add("output_up", "Whether its last attempt worked.", row -> flag(row.up()))
                .add(
                        "output_dropped_total",
                        "Events that it could not pass on.",
                        row -> (double) row.dropped());
        out.new MetricRows<>(status.workers(), "worker", WorkerStatus::name)
                .add("worker_up", "Whether it has not failed lately.", row -> flag(row.up()))
                .add("worker_failures_total", "Faults in its thread.", WorkerStatus::failures);
        return out.text.toString();
    }

    private static double flag(boolean on) {
        return on ? 1 : 0;
    }

    /** Things that have the same metrics, told apart by a label unless that is empty. */
    private final class MetricRows<T> {
        private final List<T> rows;
        private final String label;
        private final Function<T, String> naming;

        MetricRows(List<T> rows, String label, Function<T, String> naming) {
            this.rows = rows;
            this.label = label;
            this.naming = naming;
        }

        MetricRows<T> add(String name, String help, ToDoubleFunction<T> read) {
            text.append("# HELP myogate_").append(name).append(' ').append(help).append('\n');
            text.append("# TYPE myogate_")
                    .append(name)
                    .append(name.endsWith("_total") ? " counter\n" : " gauge\n");
            for (T row : rows) {
                double value = read.applyAsDouble(row);
                if (Double.isFinite(value)) {
                    String escaped =
                            naming.apply(row)
                                    .replace("\\", "\\\\")
                                    .replace("\"", "\\\"")
                                    .replace("\n", "\\n");
                    text.append("myogate_")
                            .append(name)
                            .append(label.isEmpty() ? "" : "{" + label + "=\"" + escaped + "\"}");
                    Numbers.value(text.append(' '), value).append('\n');
                }
            }
            return this;
        }
    }
}
