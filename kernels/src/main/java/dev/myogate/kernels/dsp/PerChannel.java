package dev.myogate.kernels.dsp;

import static dev.myogate.kernels.dsp.ParameterException.requireRange;

import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A stage of one type with a setting for each channel. Channels that look less far ahead wait for
 * the others. Units, delay and cost are those of its parts.
 */
public class PerChannel implements Stage {
    private final List<Stage> stages;

    private PerChannel(List<Stage> stages) {
        this.stages = List.copyOf(stages);
    }

    /** Joins stages of one type. The result has a fixed form if they all do. */
    public static PerChannel of(List<Stage> stages) {
        return stages.stream().allMatch(FixedStage.class::isInstance)
                ? new FixedPerChannel(stages)
                : new PerChannel(stages);
    }

    /** Returns this with each channel's stage changed. */
    public PerChannel map(UnaryOperator<Stage> change) {
        return of(stages.stream().map(change).toList());
    }

    public int channels() {
        return stages.size();
    }

    @Override
    public Kernel<double[][]> floatKernel(int channels) {
        requireRange("per_channel", channels, channels(), channels());
        return new AlignedKernels<>(
                stages.stream().map(stage -> stage.floatKernel(1)).toList(),
                new double[1][],
                double[]::new);
    }

    @Override
    public double delay() {
        return stages.stream().mapToDouble(Stage::delay).max().orElseThrow();
    }

    @Override
    public int lookAhead() {
        return stages.stream().mapToInt(Stage::lookAhead).max().orElseThrow();
    }

    @Override
    public int degree() {
        return stages.get(0).degree();
    }

    private static final class FixedPerChannel extends PerChannel implements FixedStage {
        private final List<FixedStage> parts;

        FixedPerChannel(List<Stage> stages) {
            super(stages);
            parts = stages.stream().map(FixedStage.class::cast).toList();
        }

        @Override
        public Kernel<int[][]> fixedKernel(int channels) {
            requireRange("per_channel", channels, channels(), channels());
            return new AlignedKernels<>(
                    parts.stream().map(stage -> stage.fixedKernel(1)).toList(),
                    new int[1][],
                    int[]::new);
        }

        @Override
        public int outputExponent(int inputExponent) {
            return parts.get(0).outputExponent(inputExponent);
        }
    }
}
