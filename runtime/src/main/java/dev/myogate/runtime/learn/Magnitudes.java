package dev.myogate.runtime.learn;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.kernels.features.FeatureSet;
import dev.myogate.kernels.features.FeatureType;
import dev.myogate.kernels.math.Vectors;
import dev.myogate.models.statistics.Median;
import dev.myogate.runtime.pipeline.Observer;
import dev.myogate.runtime.pipeline.Pipeline;
import dev.myogate.runtime.pipeline.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Each channel's mean magnitude at a model's input, in each of its windows. */
final class Magnitudes implements Observer {
    final Pipeline pipeline;

    private final double rateHz;
    private final List<Double> ends = new ArrayList<>();
    private final List<double[]> rows = new ArrayList<>();

    /** Its pipeline is yet to be given the samples. */
    Magnitudes(Plan plan, StreamFormat format) {
        rateHz = plan.rateHz();
        Plan.Features own = requireNonNull(plan.features());
        FeatureSet magnitude =
                new FeatureSet(
                        List.of(FeatureType.MAV), own.set().window(), own.set().step(), rateHz);
        Plan.Features features = new Plan.Features(magnitude, own.input(), true);
        pipeline =
                new Pipeline(
                        new Plan(
                                rateHz,
                                plan.arithmetic(),
                                plan.maxGap(),
                                plan.output(),
                                features,
                                null,
                                null,
                                null),
                        format,
                        this);
    }

    @Override
    public void window(long last, double[] row) {
        ends.add((last + 1) / rateHz);
        rows.add(row.clone());
    }

    /** Returns when each window ends, in seconds. */
    double[] ends() {
        return ends.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** Returns each window's mean over the channels; NaN where one was lost. */
    double[] levels() {
        return rows.stream().mapToDouble(row -> Vectors.mean(row, row.length)).toArray();
    }

    /** Returns a channel's median over the windows that end in a span of time. */
    double median(int channel, double from, double to) {
        return Median.of(
                IntStream.range(0, rows.size())
                        .filter(i -> ends.get(i) > from && ends.get(i) <= to)
                        .mapToObj(i -> rows.get(i)[channel])
                        .filter(Double::isFinite)
                        .toList());
    }
}
