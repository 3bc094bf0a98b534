package dev.myogate.runtime.report;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.kernels.math.Vectors;
import dev.myogate.kernels.quality.MuscleGauges;
import dev.myogate.kernels.quality.Quality;
import dev.myogate.runtime.files.Json;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** One channel's quality over a whole recording. */
public final class QualitySummary {
    /** A fault that stands for less than this in all is no lasting one. */
    private static final double LASTING_SECONDS = 3;

    private final String channel;
    private final double rateHz;
    private final Map<Quality, Double> seconds = new EnumMap<>(Quality.class);
    private Quality state = Quality.GOOD;
    private long since;
    private double[] spectrum = {};
    private long windows;
    private double snrDb = Double.NaN;
    private double medianHz = Double.NaN;
    private double trendPercent = Double.NaN;

    QualitySummary(String channel, double rateHz) {
        this.channel = channel;
        this.rateHz = rateHz;
    }

    void add(long at, Quality now, MuscleGauges gauges) {
        seconds.merge(state, (at - since) / rateHz, Double::sum);
        state = now;
        since = at;
        spectrum = windows++ == 0 ? new double[gauges.spectrum().length] : spectrum;
        Vectors.addScaled(spectrum, 1, gauges.spectrum(), spectrum.length);
        snrDb = gauges.snrDb() <= snrDb ? snrDb : gauges.snrDb();
        medianHz = gauges.medianHz();
        trendPercent = gauges.trendPercent();
    }

    private Stream<Quality> faults() {
        return seconds.keySet().stream()
                .filter(fault -> fault != Quality.GOOD && seconds.getOrDefault(fault, 0.0) > 0);
    }

    /** A sensor that has been seen to gate did so from the start. */
    private Quality told(Quality fault) {
        return seconds.containsKey(Quality.GATED) ? fault.toldAfter(Quality.GATED) : fault;
    }

    /** The wrong kind of sensor spoils a whole recording, however short that is. */
    private double leastSeconds(Quality fault) {
        return (fault == Quality.ENVELOPE || fault == Quality.REPEATING)
                ? Math.min(LASTING_SECONDS, since / rateHz / 4)
                : LASTING_SECONDS;
    }

    /** Returns a message for each lasting fault. */
    public List<String> warnings() {
        Map<Quality, Double> told = new EnumMap<>(Quality.class);
        faults().forEach(
                        fault ->
                                told.merge(
                                        told(fault),
                                        seconds.getOrDefault(fault, 0.0),
                                        Double::sum));
        return told.entrySet().stream()
                .filter(fault -> fault.getValue() > leastSeconds(fault.getKey()))
                .map(
                        fault ->
                                "channel "
                                        + quote(channel)
                                        + ": "
                                        + fault.getKey().cause()
                                        + " for "
                                        + Math.round(fault.getValue())
                                        + " s\n  fix: "
                                        + fault.getKey().remedy())
                .toList();
    }

    Map<String, Object> toJson(String unit) {
        return Json.object(
                "name", channel,
                "unit", unit,
                "checked", windows > 0,
                "faults",
                        faults().map(
                                        fault ->
                                                Json.object(
                                                        "quality",
                                                        fault.key(),
                                                        "seconds",
                                                        seconds.getOrDefault(fault, 0.0),
                                                        "advice",
                                                        told(fault).remedy()))
                                .toList(),
                "snr_db", snrDb,
                "median_hz", medianHz,
                "trend_percent", trendPercent,
                "spectrum",
                        Assets.decibels(
                                Arrays.stream(spectrum)
                                        .map(power -> power / (double) windows)
                                        .toArray()));
    }
}
