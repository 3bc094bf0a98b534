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

    private Stream<Quality> faults(double leastSeconds) {
        return seconds.keySet().stream()
                .filter(
                        fault ->
                                fault != Quality.GOOD
                                        && seconds.getOrDefault(fault, 0.0) > leastSeconds);
    }

    /** Returns a message for each lasting fault. */
    public List<String> warnings() {
        return faults(LASTING_SECONDS)
                .map(
                        fault ->
                                "channel "
                                        + quote(channel)
                                        + ": "
                                        + fault.cause()
                                        + " for "
                                        + Math.round(seconds.getOrDefault(fault, 0.0))
                                        + " s\n  fix: "
                                        + fault.remedy())
                .toList();
    }

    Map<String, Object> toJson(String unit) {
        return Json.object(
                "name", channel,
                "unit", unit,
                "checked", windows > 0,
                "faults",
                        faults(0)
                                .map(
                                        fault ->
                                                Json.object(
                                                        "quality",
                                                        fault.key(),
                                                        "seconds",
                                                        seconds.getOrDefault(fault, 0.0),
                                                        "advice",
                                                        fault.remedy()))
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
