package dev.myogate.kernels.dsp;

/** Runs a stage that has no fixed form in a fixed-point chain, by converting at its edges. */
public final class ConvertingKernel implements Kernel<int[][]> {
    private final FixedPoint format = new FixedPoint();
    private final Kernel<double[][]> kernel;
    private final int[] exponents;
    private final double[][] values;

    /** Prepares for blocks that hold {@code capacity} frames, with each channel's exponent. */
    public ConvertingKernel(Stage stage, int[] exponents, int capacity) {
        kernel = stage.floatKernel(exponents.length);
        this.exponents = exponents.clone();
        values = new double[exponents.length][capacity];
    }

    @Override
    public int process(int[][] block, int frames) {
        for (int channel = 0; channel < values.length; channel++) {
            FixedPoint.store(block[channel], values[channel], frames, exponents[channel]);
        }
        return load(block, kernel.process(values, frames));
    }

    @Override
    public int drain(int[][] block) {
        return load(block, kernel.drain(values));
    }

    private int load(int[][] block, int frames) {
        for (int channel = 0; channel < values.length; channel++) {
            format.load(values[channel], block[channel], frames, exponents[channel]);
        }
        return frames;
    }

    @Override
    public void reset() {
        kernel.reset();
    }

    @Override
    public long saturations() {
        return format.saturations();
    }
}
