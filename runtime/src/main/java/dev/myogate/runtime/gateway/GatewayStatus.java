package dev.myogate.runtime.gateway;

import dev.myogate.drivers.time.ClockKeeper;
import dev.myogate.drivers.time.ClockOrigin;
import dev.myogate.kernels.quality.Quality;
import dev.myogate.runtime.acquire.SourceStatus;
import dev.myogate.runtime.event.EventText;
import dev.myogate.runtime.files.Json;
import dev.myogate.runtime.files.Numbers;
import dev.myogate.runtime.night.RaisedAlarm;
import dev.myogate.runtime.output.ConfiguredOutputs;
import dev.myogate.runtime.record.RecordingState;
import dev.myogate.runtime.worker.WorkerStatus;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A gateway's state at one moment. A number that is not known is NaN.
 *
 * @param stream null until the source is open
 * @param sources empty unless the config lists several
 * @param eventsInPause whether events are stored while the recording is stopped
 * @param study null unless the config names one, or a command has asked for it
 * @param alarms those that a person must still see
 */
public record GatewayStatus(
        @Nullable StreamStatus stream,
        boolean armed,
        boolean dryRun,
        List<ConfiguredOutputs.OutputStatus> outputs,
        List<WorkerStatus> workers,
        ClockStatus clock,
        List<SourceStatus> sources,
        boolean eventsInPause,
        @Nullable StudyStatus study,
        List<RaisedAlarm> alarms) {

    /**
     * The time in UTC that samples are given now, in seconds since 1970, and where it comes from.
     */
    public record ClockStatus(double unix, ClockOrigin origin) {
        static ClockStatus of(ClockKeeper clocks) {
            return new ClockStatus(clocks.link().unixAt(clocks.now()), clocks.link().origin());
        }

        public Map<String, Object> toJson() {
            return Json.object(
                    "unix_s",
                    EventText.unix(unix),
                    "origin",
                    origin.key(),
                    "trusted",
                    origin.isTrusted());
        }
    }

    /** Makes the status of a gateway with one source and no study, whose clock is not known. */
    public GatewayStatus(
            @Nullable StreamStatus stream,
            boolean armed,
            boolean dryRun,
            List<ConfiguredOutputs.OutputStatus> outputs,
            List<WorkerStatus> workers) {
        this(
                stream,
                armed,
                dryRun,
                outputs,
                workers,
                new ClockStatus(Double.NaN, ClockOrigin.SYSTEM),
                List.of(),
                false,
                null,
                List.of());
    }

    GatewayStatus with(StudyStatus state) {
        return new GatewayStatus(
                stream,
                armed,
                dryRun,
                outputs,
                workers,
                clock,
                sources,
                eventsInPause,
                state,
                alarms);
    }

    GatewayStatus with(List<RaisedAlarm> open) {
        return new GatewayStatus(
                stream,
                armed,
                dryRun,
                outputs,
                workers,
                clock,
                sources,
                eventsInPause,
                study,
                open);
    }

    /**
     * An open stream.
     *
     * @param flowing false after a second without samples
     * @param latencyMs from the newest samples' arrival to their decision
     * @param delayMs by how much the stages delay the signal
     */
    public record StreamStatus(
            boolean flowing,
            double rateHz,
            double measuredHz,
            long samples,
            long lost,
            double latencyMs,
            double delayMs,
            RecordingState recording,
            double diskFreeBytes,
            String gesture,
            Map<String, Double> values,
            List<ChannelStatus> channels) {}

    /**
     * One channel.
     *
     * @param quality null until it has been checked
     * @param advice empty if there is nothing to do
     */
    public record ChannelStatus(
            String name,
            String unit,
            boolean active,
            int activations,
            @Nullable Quality quality,
            String advice,
            double snrDb,
            double medianHz,
            double trendPercent) {}

    /** Returns waiting, streaming or lost. */
    public String link() {
        return stream == null ? "waiting" : stream.flowing() ? "streaming" : "lost";
    }

    public List<ChannelStatus> channels() {
        return stream == null ? List.of() : stream.channels();
    }

    /** Returns the fields that the page and MQTT give. Programs rely on their names. */
    public Map<String, Object> toJson() {
        Map<String, Object> json = Json.object("link", link());
        if (stream != null) {
            json.putAll(toJson(stream));
            json.put("events_in_pause", eventsInPause);
        }
        json.put("channels", channels().stream().map(GatewayStatus::toJson).toList());
        json.put("outputs", outputs.stream().map(GatewayStatus::toJson).toList());
        json.put("workers", workers.stream().map(GatewayStatus::toJson).toList());
        json.put("armed", armed);
        json.put("dry_run", dryRun);
        json.put("clock", clock.toJson());
        json.put("alarms", alarms.stream().map(RaisedAlarm::toJson).toList());
        if (!sources.isEmpty()) {
            json.put("sources", sources.stream().map(GatewayStatus::toJson).toList());
        }
        if (study != null) {
            json.put("study", study.toJson());
        }
        return json;
    }

    private static Map<String, Object> toJson(SourceStatus source) {
        return Json.object(
                "name",
                source.name(),
                "link",
                source.link(),
                "rate_hz",
                source.rateHz(),
                "measured_hz",
                Numbers.toDigits(source.measuredHz(), 6),
                "late_s",
                Numbers.toDigits(source.lateSeconds(), 4));
    }

    private static Map<String, Object> toJson(StreamStatus stream) {
        return Json.object(
                "time_s",
                stream.samples() / stream.rateHz(),
                "rate_hz",
                stream.rateHz(),
                "measured_hz",
                Numbers.toDigits(stream.measuredHz(), 6),
                "samples",
                stream.samples(),
                "lost",
                stream.lost(),
                "latency_ms",
                Numbers.toDigits(stream.latencyMs(), 3),
                "delay_ms",
                Numbers.toDigits(stream.delayMs(), 3),
                "recording",
                stream.recording().key(),
                "disk_free_bytes",
                stream.diskFreeBytes(),
                "gesture",
                stream.gesture(),
                "values",
                stream.values());
    }

    private static Map<String, Object> toJson(ChannelStatus channel) {
        Quality quality = channel.quality();
        return Json.object(
                "name", channel.name(),
                "unit", channel.unit(),
                "active", channel.active(),
                "activations", channel.activations(),
                "quality", quality == null ? "unchecked" : quality.key(),
                "advice", channel.advice(),
                "snr_db", Numbers.toDigits(channel.snrDb(), 3),
                "median_hz", Numbers.toDigits(channel.medianHz(), 3),
                "trend_percent", Numbers.toDigits(channel.trendPercent(), 3));
    }

    private static Map<String, Object> toJson(ConfiguredOutputs.OutputStatus output) {
        Map<String, Object> json =
                Json.object("name", output.name(), "up", output.up(), "dropped", output.dropped());
        if (!output.levels().isEmpty()) {
            json.put("levels", output.levels());
        }
        return json;
    }

    private static Map<String, Object> toJson(WorkerStatus worker) {
        return Json.object(
                "name",
                worker.name(),
                "up",
                worker.up(),
                "failures",
                worker.failures(),
                "error",
                worker.error());
    }
}
