package dev.myogate.runtime.report.analysis;

import java.util.List;

/**
 * The level of a signal over some of its samples. Lost ones are left out, and without any others
 * each figure is NaN.
 *
 * @param integral in the signal's unit times seconds
 */
record Amplitude(long samples, double peak, long peakAt, double mean, double rms, double integral) {
    static Amplitude of(MeasuredMuscle muscle, List<SampleSpan> spans, double rateHz) {
        long count = 0, peakAt = 0;
        double sum = 0, squares = 0, peak = Double.NEGATIVE_INFINITY;
        for (SampleSpan span : spans) {
            for (long i = span.from(); i < span.to(); i++) {
                double value = muscle.at(i);
                if (Double.isFinite(value)) {
                    count++;
                    sum += value;
                    squares += value * value;
                    if (value > peak) {
                        peak = value;
                        peakAt = i;
                    }
                }
            }
        }
        return count == 0
                ? new Amplitude(0, Double.NaN, 0, Double.NaN, Double.NaN, Double.NaN)
                : new Amplitude(
                        count,
                        peak,
                        peakAt,
                        sum / (double) count,
                        Math.sqrt(squares / (double) count),
                        sum / rateHz);
    }
}
