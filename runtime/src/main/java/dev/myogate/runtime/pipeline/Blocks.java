package dev.myogate.runtime.pipeline;

import dev.myogate.kernels.dsp.ConvertingKernel;
import dev.myogate.kernels.dsp.FixedPoint;
import dev.myogate.kernels.dsp.FixedStage;
import dev.myogate.kernels.dsp.Kernel;
import dev.myogate.kernels.dsp.Stage;

/** The operations on a block {@code B} of samples that differ between the arithmetics. */
interface Blocks<B> {
    /** The most frames that a block holds. */
    int FRAMES = 256;

    B create(int channels);

    /** Makes a kernel for channels whose input has these fixed-point exponents. */
    Kernel<B> kernel(Stage stage, int[] exponents);

    /** Converts from the signal's unit, given each channel's fixed-point exponent. */
    void load(double[][] from, B to, int frames, int[] exponents);

    /** Converts back to the signal's unit. */
    void store(B from, double[][] to, int frames, int[] exponents);

    void copy(B from, B to, int frames);

    /** Returns how many values did not fit when they were loaded. */
    long saturations();

    /** Doubles in the signal's own unit. */
    final class FloatBlocks implements Blocks<double[][]> {
        @Override
        public double[][] create(int channels) {
            return new double[channels][FRAMES];
        }

        @Override
        public Kernel<double[][]> kernel(Stage stage, int[] exponents) {
            return stage.floatKernel(exponents.length);
        }

        @Override
        public void load(double[][] from, double[][] to, int frames, int[] exponents) {
            copy(from, to, frames);
        }

        @Override
        public void store(double[][] from, double[][] to, int frames, int[] exponents) {
            copy(from, to, frames);
        }

        @Override
        public void copy(double[][] from, double[][] to, int frames) {
            for (int channel = 0; channel < from.length; channel++) {
                System.arraycopy(from[channel], 0, to[channel], 0, frames);
            }
        }

        @Override
        public long saturations() {
            return 0;
        }
    }

    /** Integers in the {@link FixedPoint} format. */
    final class FixedBlocks implements Blocks<int[][]> {
        private final FixedPoint format = new FixedPoint();

        @Override
        public int[][] create(int channels) {
            return new int[channels][FRAMES];
        }

        @Override
        public Kernel<int[][]> kernel(Stage stage, int[] exponents) {
            return stage instanceof FixedStage fixed
                    ? fixed.fixedKernel(exponents.length)
                    : new ConvertingKernel(stage, exponents, FRAMES);
        }

        @Override
        public void load(double[][] from, int[][] to, int frames, int[] exponents) {
            for (int channel = 0; channel < from.length; channel++) {
                format.load(from[channel], to[channel], frames, exponents[channel]);
            }
        }

        @Override
        public void store(int[][] from, double[][] to, int frames, int[] exponents) {
            for (int channel = 0; channel < from.length; channel++) {
                FixedPoint.store(from[channel], to[channel], frames, exponents[channel]);
            }
        }

        @Override
        public void copy(int[][] from, int[][] to, int frames) {
            for (int channel = 0; channel < from.length; channel++) {
                System.arraycopy(from[channel], 0, to[channel], 0, frames);
            }
        }

        @Override
        public long saturations() {
            return format.saturations();
        }
    }
}
