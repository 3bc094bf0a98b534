package dev.myogate.runtime.gateway;

import dev.myogate.kernels.quality.MuscleGauges;
import dev.myogate.kernels.quality.Quality;
import dev.myogate.runtime.files.Json;
import dev.myogate.runtime.files.Numbers;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One channel's quality and gauges, written by the pipeline's thread and read by any other. */
final class ChannelGauges {
    private volatile @Nullable Quality quality;
    private volatile double snrDb = Double.NaN;
    private volatile double medianHz = Double.NaN;
    private volatile double trendPercent = Double.NaN;

    /** The gauges' own array: a plot can bear a mixture of two windows. */
    private volatile double[] spectrum = {};

    void set(Quality state, MuscleGauges gauges) {
        quality = state;
        snrDb = gauges.snrDb();
        medianHz = gauges.medianHz();
        trendPercent = gauges.trendPercent();
        spectrum = gauges.spectrum();
    }

    /** Returns null until it has been checked. */
    @Nullable Quality quality() {
        return quality;
    }

    double[] spectrum() {
        return spectrum;
    }

    Map<String, Object> toJson() {
        Quality state = quality;
        return Json.object(
                "quality", state == null ? "unchecked" : state.key(),
                "advice", state == null ? "" : state.remedy(),
                "snr_db", Numbers.toDigits(snrDb, 3),
                "median_hz", Numbers.toDigits(medianHz, 3),
                "trend_percent", Numbers.toDigits(trendPercent, 3));
    }
}
