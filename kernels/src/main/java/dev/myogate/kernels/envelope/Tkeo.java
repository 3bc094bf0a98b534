package dev.myogate.kernels.envelope;

import dev.myogate.kernels.dsp.FixedPoint;
import dev.myogate.kernels.dsp.FixedStage;
import dev.myogate.kernels.dsp.Kernel;
import dev.myogate.kernels.dsp.Lane;
import dev.myogate.kernels.dsp.Lanes;
import java.util.Arrays;

/**
 * The Teager-Kaiser energy operator, {@code y[n] = x[n]^2 - x[n-1] x[n+1]}, with the first and last
 * samples repeated beyond the ends.
 *
 * <p>Units: squared. Delay: none, after one sample of look-ahead. Cost: two multiplies a sample. In
 * fixed point the square of full scale sits at 2^29, so an input below 2^-15 of full scale rounds
 * to zero.
 */
public final class Tkeo implements FixedStage {
    private static final int SHIFT = 2 * FixedPoint.FULL_SCALE_BITS - 29;

    @Override
    public Kernel<double[][]> floatKernel(int channels) {
        return Lanes.ofFloat(channels, lookAhead(), FloatTkeo::new);
    }

    @Override
    public Kernel<int[][]> fixedKernel(int channels) {
        return Lanes.ofFixed(channels, lookAhead(), FixedTkeo::new);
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

    private static final class FloatTkeo implements Lane<double[]> {
        private double previous;
        private double current;

        @Override
        public void start(double[] samples) {
            previous = samples[0];
            current = samples[0];
        }

        @Override
        public void filter(double[] samples, int frames) {
            for (int i = 0; i < frames; i++) {
                double next = samples[i];
                samples[i] = current * current - previous * next;
                previous = current;
                current = next;
            }
        }

        @Override
        public void finish(double[] samples, int frames) {
            Arrays.fill(samples, 0, frames, current);
            filter(samples, frames);
        }
    }

    private static final class FixedTkeo implements Lane<int[]> {
        private final FixedPoint format = new FixedPoint();
        private int previous;
        private int current;

        @Override
        public void start(int[] samples) {
            previous = samples[0];
            current = samples[0];
        }

        @Override
        public void filter(int[] samples, int frames) {
            for (int i = 0; i < frames; i++) {
                int next = samples[i];
                long energy = (long) current * current - (long) previous * next;
                samples[i] = format.saturate((energy + (1L << (SHIFT - 1))) >> SHIFT);
                previous = current;
                current = next;
            }
        }

        @Override
        public void finish(int[] samples, int frames) {
            Arrays.fill(samples, 0, frames, current);
            filter(samples, frames);
        }

        @Override
        public long saturations() {
            return format.saturations();
        }
    }
}
