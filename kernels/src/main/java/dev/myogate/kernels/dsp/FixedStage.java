package dev.myogate.kernels.dsp;

/**
 * A stage that has a fixed-point form too. Any other runs {@linkplain ConvertingKernel in floating
 * point}.
 */
public interface FixedStage extends Stage {
    /** Makes a kernel on 32-bit samples, whose output is bit-identical on every CPU. */
    Kernel<int[][]> fixedKernel(int channels);

    /** Returns the output's {@linkplain FixedPoint exponent}, given the input's. */
    default int outputExponent(int inputExponent) {
        return inputExponent;
    }
}
