package dev.myogate.kernels.denoise;

import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.math.Vectors;
import java.util.Random;
import java.util.function.Supplier;

/**
 * Scales each stretch between a mode's zero crossings by what the rule makes of its peak, and sums
 * the modes. The pooled rule scales each sample instead, by the mode's amplitude within some 30 ms.
 * The iterative form averages that over copies of the block whose highest mode was shuffled.
 */
final class IntervalThresholding implements Denoiser.DenoisingMethod {
    private static final double POOL_SECONDS = 0.03;

    private final Modes modes;
    private final Shrinkage shrinkage;
    private final int averages;

    /** The time constant of the pooled rule, in samples. */
    private final int pool;

    private final Random random = new Random(0);
    private final double[] scratch;
    private final double[] highest;
    private final double[] others;
    private final double[] copy;

    private IntervalThresholding(
            Modes modes, Shrinkage shrinkage, int averages, int block, double rateHz) {
        pool = (int) Math.max(2, Math.round(POOL_SECONDS * rateHz));
        this.modes = modes;
        this.shrinkage = shrinkage;
        this.averages = averages;
        scratch = new double[block];
        highest = new double[block];
        others = new double[block];
        copy = new double[block];
    }

    static Stage stage(
            Supplier<Modes> modes, Shrinkage shrinkage, int averages, int block, double rateHz) {
        Shrinkage.AVERAGES_RANGE.require("averages", averages);
        return new Denoiser(
                block,
                shrinkage.noise(),
                rateHz,
                () -> new IntervalThresholding(modes.get(), shrinkage, averages, block, rateHz));
    }

    @Override
    public void apply(double[] x, int n, NoiseMeter noise) {
        System.arraycopy(x, 0, others, 0, n);
        int count = modes.split(x, n);
        if (count == 0) {
            return;
        }
        System.arraycopy(modes.mode(modes.highest()), 0, highest, 0, n);
        Vectors.addScaled(others, -1, highest, n);
        addThresholded(count, x, n, noise);
        // Seeded afresh, so that the result depends on this block alone.
        random.setSeed(0);
        for (int pass = 1; pass < averages; pass++) {
            shuffle(highest, n);
            System.arraycopy(others, 0, copy, 0, n);
            Vectors.addScaled(copy, 1, highest, n);
            addThresholded(modes.split(copy, n), x, n, noise);
            Vectors.addScaled(x, 1, copy, n);
        }
        Vectors.scale(x, n, 1.0 / averages);
    }

    private void addThresholded(int count, double[] sum, int n, NoiseMeter noise) {
        for (int k = 0; k < count; k++) {
            double[] mode = modes.mode(k);
            double sigma =
                    shrinkage.noise() == NoiseModel.MEDIAN
                            ? Shrinkage.medianSigma(mode, n, scratch)
                            : Math.sqrt(modes.noiseIn(k, n, noise));
            double threshold = shrinkage.threshold(sigma, n);
            if (shrinkage.rule() == Shrinkage.Rule.POOLED) {
                addPooled(mode, n, threshold, sum);
                continue;
            }
            for (int from = 0, to = 0; from < n; from = to) {
                double peak = 0;
                for (; to < n && (mode[to] < 0) == (mode[from] < 0); to++) {
                    peak = Math.max(peak, Math.abs(mode[to]));
                }
                double gain = shrinkage.rule().gain(peak, threshold);
                for (int i = from; i < to; i++) {
                    sum[i] += gain * mode[i];
                }
            }
        }
    }

    /**
     * The amplitude is that of a sine with the mode's power, under a window that falls off both
     * ways.
     */
    private void addPooled(double[] mode, int n, double threshold, double[] sum) {
        double[] power = scratch;
        double level = Vectors.dot(mode, 0, mode, 0, Math.min(n, pool)) / Math.min(n, pool);
        for (int i = 0; i < n; i++) {
            level += (mode[i] * mode[i] - level) / pool;
            power[i] = level;
        }
        for (int i = n - 1; i >= 0; i--) {
            level += (power[i] - level) / pool;
            sum[i] += mode[i] * Shrinkage.Rule.POOLED.gain(Math.sqrt(2 * level), threshold);
        }
    }

    private void shuffle(double[] x, int n) {
        for (int i = n - 1; i > 0; i--) {
            int other = random.nextInt(i + 1);
            double swapped = x[i];
            x[i] = x[other];
            x[other] = swapped;
        }
    }
}
