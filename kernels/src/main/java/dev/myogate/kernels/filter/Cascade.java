package dev.myogate.kernels.filter;

import dev.myogate.kernels.dsp.FixedStage;
import dev.myogate.kernels.dsp.Kernel;
import java.util.List;

/**
 * Sections in series, each {@code y[n] = b0 x[n] + b1 x[n-1] + b2 x[n-2] - a1 y[n-1] - a2 y[n-2]}.
 *
 * <p>Units: unchanged. Delay: the group delay at {@code delayAngle} radians a sample. Cost: five
 * multiplies a section and sample. It starts in the steady state of its first sample, so an ADC's
 * offset causes no transient.
 */
public record Cascade(List<Biquad> sections, double delayAngle) implements FixedStage {
    public Cascade {
        sections = List.copyOf(sections);
    }

    @Override
    public Kernel<double[][]> floatKernel(int channels) {
        return new FloatCascade(sections, channels);
    }

    @Override
    public Kernel<int[][]> fixedKernel(int channels) {
        return new FixedCascade(sections, channels);
    }

    @Override
    public double delay() {
        return sections.stream().mapToDouble(section -> section.delayAt(delayAngle)).sum();
    }
}
