package dev.myogate.kernels.denoise;

import static dev.myogate.kernels.dsp.ParameterException.requireRange;

import dev.myogate.kernels.dsp.Blockwise;
import dev.myogate.kernels.dsp.Kernel;
import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.math.Vectors;
import java.util.function.Supplier;

/**
 * A denoiser that works {@linkplain Blockwise block by block}, on the block less its mean, and is
 * told the channel's noise up to the block's end. Units: unchanged. Delay: none, after a block of
 * look-ahead.
 */
final class Denoiser implements Stage {
    /**
     * A method with its workspace. It keeps nothing from one block to the next, so channels share
     * it.
     */
    interface DenoisingMethod {
        void apply(double[] x, int n, NoiseMeter noise);
    }

    private final int block;
    private final NoiseModel model;
    private final double rateHz;
    private final Supplier<DenoisingMethod> method;

    Denoiser(int block, NoiseModel model, double rateHz, Supplier<DenoisingMethod> method) {
        Blockwise.BLOCK_RANGE.require("block", block);
        this.block = block;
        this.model = model;
        this.rateHz = rateHz;
        this.method = method;
    }

    /** Refuses a strength that is neither NaN, for automatic, nor in range. */
    static void requireStrength(double strength, double max) {
        if (!Double.isNaN(strength)) {
            requireRange("strength", strength, 0, max);
        }
    }

    /**
     * Returns what is left of a mean square once the noise is taken off. It is kept above a
     * hundredth of the noise, which bounds an automatic strength where there is nothing but noise.
     */
    static double excess(double meanSquare, double noise) {
        return Math.max(meanSquare - noise, 0.01 * noise + Double.MIN_NORMAL);
    }

    @Override
    public Kernel<double[][]> floatKernel(int channels) {
        DenoisingMethod shared = method.get();
        return Blockwise.kernel(channels, block, () -> new OneChannel(shared));
    }

    @Override
    public double delay() {
        return 0;
    }

    @Override
    public int lookAhead() {
        return block - 1;
    }

    private final class OneChannel implements Blockwise.BlockMethod {
        private final NoiseMeter noise = new NoiseMeter(model, rateHz);
        private final DenoisingMethod shared;

        OneChannel(DenoisingMethod shared) {
            this.shared = shared;
        }

        @Override
        public void apply(double[] x, int n) {
            // The papers' rule is followed to the letter, and they leave the mean in.
            double mean = model == NoiseModel.MEDIAN ? 0 : Vectors.mean(x, n);
            Vectors.add(x, n, -mean);
            shared.apply(x, n, noise);
            Vectors.add(x, n, mean);
        }

        @Override
        public void see(double sample) {
            noise.accept(sample);
        }

        @Override
        public void forget() {
            noise.forget();
        }
    }
}
