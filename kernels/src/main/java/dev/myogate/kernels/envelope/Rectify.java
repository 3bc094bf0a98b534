package dev.myogate.kernels.envelope;

import dev.myogate.kernels.dsp.FixedStage;
import dev.myogate.kernels.dsp.Kernel;

/** {@code y[n] = |x[n]|}. Units: unchanged. Delay: none. Cost: one operation a sample. */
public final class Rectify implements FixedStage {
    @Override
    public Kernel<double[][]> floatKernel(int channels) {
        return new Kernel<>() {
            @Override
            public int process(double[][] block, int frames) {
                for (double[] samples : block) {
                    for (int i = 0; i < frames; i++) {
                        samples[i] = Math.abs(samples[i]);
                    }
                }
                return frames;
            }

            @Override
            public void reset() {}
        };
    }

    @Override
    public Kernel<int[][]> fixedKernel(int channels) {
        return new Kernel<>() {
            @Override
            public int process(int[][] block, int frames) {
                for (int[] samples : block) {
                    for (int i = 0; i < frames; i++) {
                        samples[i] = Math.abs(samples[i]);
                    }
                }
                return frames;
            }

            @Override
            public void reset() {}
        };
    }

    @Override
    public double delay() {
        return 0;
    }
}
