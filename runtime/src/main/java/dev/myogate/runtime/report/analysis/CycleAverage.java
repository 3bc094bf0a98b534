package dev.myogate.runtime.report.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A muscle's mean and standard deviation over cycles, each stretched to run from 0 to 100%. */
final class CycleAverage {
    static final int POINTS = 101;

    /** A cycle that differs from the median by this share holds a pause or a false start. */
    private static final double TOLERANCE = 0.5;

    final double[] mean = new double[POINTS];
    private final double[] squares = new double[POINTS];
    private int count;
    private long samples;

    /** Leaves out the cycles in which the muscle has no signal at some time. */
    CycleAverage(MeasuredMuscle muscle, List<SampleSpan> cycles, SampleSpan range) {
        for (SampleSpan cycle : cycles) {
            if (muscle.isSound(cycle)
                    && muscle.levelIn(List.of(cycle)).samples() == cycle.length()) {
                add(muscle, cycle, range.to() - 1);
            }
        }
        if (count == 0) {
            Arrays.fill(mean, Double.NaN);
        }
    }

    /** Returns the spans from each start to the next that lie in a stretch. */
    static List<SampleSpan> between(List<Long> starts, SampleSpan stretch) {
        List<Long> inside =
                starts.stream()
                        .filter(at -> at >= stretch.from() && at <= stretch.to())
                        .distinct()
                        .toList();
        return IntStream.range(1, inside.size())
                .mapToObj(i -> new SampleSpan(inside.get(i - 1), inside.get(i)))
                .toList();
    }

    /** Returns the cycles of about the usual length. */
    static List<SampleSpan> usual(List<SampleSpan> cycles) {
        long[] lengths = cycles.stream().mapToLong(SampleSpan::length).sorted().toArray();
        if (lengths.length == 0) {
            return cycles;
        }
        double median = (lengths[(lengths.length - 1) / 2] + lengths[lengths.length / 2]) / 2.0;
        return cycles.stream()
                .filter(cycle -> Math.abs(cycle.length() - median) <= TOLERANCE * median)
                .toList();
    }

    private void add(MeasuredMuscle muscle, SampleSpan cycle, long lastSample) {
        count++;
        samples += cycle.length();
        // The cycle ends on the next one's first sample, unless that is lost or beyond the range.
        boolean closed = cycle.to() <= lastSample && !Double.isNaN(muscle.at(cycle.to()));
        long last = closed ? cycle.to() : cycle.to() - 1;
        for (int point = 0; point < POINTS; point++) {
            double offset = (double) cycle.length() * point / (POINTS - 1);
            long before = Math.min(last, cycle.from() + (long) offset);
            double value = muscle.at(before);
            value += (offset % 1) * (muscle.at(Math.min(last, before + 1)) - value);
            // Welford's update.
            double step = value - mean[point];
            mean[point] += step / count;
            squares[point] += step * (value - mean[point]);
        }
    }

    int count() {
        return count;
    }

    double meanSamples() {
        return (double) samples / count;
    }

    /** Returns the sample standard deviation at each point; NaN for fewer than two cycles. */
    double[] deviation() {
        return Arrays.stream(squares)
                .map(sum -> count < 2 ? Double.NaN : Math.sqrt(sum / (count - 1)))
                .toArray();
    }
}
