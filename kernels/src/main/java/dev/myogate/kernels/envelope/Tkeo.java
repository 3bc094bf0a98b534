package dev.myogate.kernels.envelope;

import dev.myogate.kernels.FixedPoint;
import dev.myogate.kernels.Kernel;
import dev.myogate.kernels.Stage;

/**
 * The Teager-Kaiser energy operator, {@code y[n] = x[n]^2 - x[n-1] x[n+1]}, with the first and last
 * samples repeated beyond the ends.
 *
 * <p>Units: squared. Delay: none, after one sample of look-ahead. Cost: two multiplies a sample. In
 * fixed point the square of full scale sits at 2^29, so an input below 2^-15 of full scale rounds
 * to zero.
 */
public final class Tkeo implements Stage {
    private static final int SHIFT = 2 * FixedPoint.FULL_SCALE_BITS - 29;

    @Override
    public Kernel<double[][]> floatKernel(int channels) {
        double[] previous = new double[channels];
        double[] current = new double[channels];
        return new OneAhead<double[]>() {
            @Override
            void start(int channel, double[] samples) {
                previous[channel] = samples[0];
                current[channel] = samples[0];
            }

            @Override
            void repeatLast(int channel, double[] samples) {
                samples[0] = current[channel];
            }

            @Override
            void filter(int channel, double[] samples, int from, int to) {
                for (int i = from; i < to; i++) {
                    double next = samples[i];
                    double x = current[channel];
                    samples[i - from] = x * x - previous[channel] * next;
                    previous[channel] = x;
                    current[channel] = next;
                }
            }
        };
    }

    @Override
    public Kernel<int[][]> fixedKernel(int channels) {
        int[] previous = new int[channels];
        int[] current = new int[channels];
        FixedPoint format = new FixedPoint();
        return new OneAhead<int[]>() {
            @Override
            void start(int channel, int[] samples) {
                previous[channel] = samples[0];
                current[channel] = samples[0];
            }

            @Override
            void repeatLast(int channel, int[] samples) {
                samples[0] = current[channel];
            }

            @Override
            void filter(int channel, int[] samples, int from, int to) {
                for (int i = from; i < to; i++) {
                    int next = samples[i];
                    int x = current[channel];
                    long energy = (long) x * x - (long) previous[channel] * next;
                    samples[i - from] = format.saturate((energy + (1L << (SHIFT - 1))) >> SHIFT);
                    previous[channel] = x;
                    current[channel] = next;
                }
            }

            @Override
            public long saturations() {
                return format.saturations();
            }
        };
    }

    @Override
    public double delay() {
        return 0;
    }

    @Override
    public int lookAhead() {
        return 1;
    }

    @Override
    public int degree() {
        return 2;
    }

    @Override
    public int outputExponent(int inputExponent) {
        return 2 * inputExponent + SHIFT;
    }

    /** Holds one sample back, whatever the type {@code A} of a channel's array. */
    private abstract static class OneAhead<A> implements Kernel<A[]> {
        private boolean holding;

        abstract void start(int channel, A samples);

        abstract void repeatLast(int channel, A samples);

        /** Reads the given run, and writes from the start of the array. */
        abstract void filter(int channel, A samples, int from, int to);

        @Override
        public final int process(A[] block, int frames) {
            if (frames == 0) {
                return 0;
            }
            int from = holding ? 0 : 1;
            for (int channel = 0; channel < block.length; channel++) {
                if (!holding) {
                    start(channel, block[channel]);
                }
                filter(channel, block[channel], from, frames);
            }
            holding = true;
            return frames - from;
        }

        @Override
        public final int drain(A[] block) {
            if (!holding) {
                return 0;
            }
            for (int channel = 0; channel < block.length; channel++) {
                repeatLast(channel, block[channel]);
                filter(channel, block[channel], 0, 1);
            }
            holding = false;
            return 1;
        }

        @Override
        public final void reset() {
            holding = false;
        }
    }
}
