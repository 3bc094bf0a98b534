package dev.myogate.kernels.envelope;

import static dev.myogate.kernels.dsp.ParameterException.requireRange;

import dev.myogate.kernels.dsp.Blockwise;
import dev.myogate.kernels.dsp.Kernel;
import dev.myogate.kernels.dsp.ParameterException;
import dev.myogate.kernels.dsp.Range;
import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.filter.Fir;
import dev.myogate.kernels.math.Vectors;

/**
 * Hankel enhancement of a rectified signal, refitted {@linkplain Blockwise block by block}.
 *
 * <p>{@code clean} is the diagonal average of the d-row Hankel matrix H cut to its r largest
 * singular values. The prediction of sample n is {@code a . clean[n-d..n-1]}, where a is the last
 * row of {@code H2 H1' (H1 H1' + (sigma2 / tau2) I)^-1}, and H1 and H2 are H without its last and
 * first column. The output is {@code w clean + (1 - w) prediction}.
 *
 * <p>Units: unchanged. Delay: none, after a block of look-ahead. Cost: {@code O(d^3)} a block and
 * {@code 4 d} multiplies a sample.
 *
 * @param sigma2 in the signal's unit squared; NaN for the variance of each block
 */
public record Hankel(int dimension, int rank, double sigma2, double tau2, double weight, int block)
        implements Stage {
    public static final int MAX_DIMENSION = 512;
    public static final Range DIMENSION_RANGE = new Range(2, MAX_DIMENSION);
    public static final Range SIGMA2_RANGE = new Range(0, 1e30);
    public static final Range TAU2_RANGE = new Range(1e-30, 1e30);
    public static final Range WEIGHT_RANGE = new Range(0, 1);

    public Hankel {
        DIMENSION_RANGE.require("dimension", dimension);
        requireRange("rank", rank, 1, dimension);
        if (!Double.isNaN(sigma2)) {
            SIGMA2_RANGE.require("sigma2", sigma2);
        }
        TAU2_RANGE.require("tau2", tau2);
        WEIGHT_RANGE.require("weight", weight);
        requireRange(
                "block", block, Math.max(Blockwise.MIN_BLOCK, 2 * dimension), Blockwise.MAX_BLOCK);
    }

    @Override
    public Kernel<double[][]> floatKernel(int channels) {
        HankelBlock shared = new HankelBlock(this);
        return Blockwise.kernel(channels, block, () -> shared);
    }

    @Override
    public double delay() {
        return 0;
    }

    @Override
    public int lookAhead() {
        return block - 1;
    }

    /**
     * Fits a whole record of at least {@code 2 d} samples, and returns the {@code 3 d - 1} taps of
     * the one filter that gives the same output away from its edges.
     */
    public double[] freeze(double[] record) {
        requireRange("dimension", dimension, 2, record.length / 2.0);
        HankelFit fit = new HankelFit(this);
        if (!fit.fit(record, record.length)) {
            throw new ParameterException(
                    "dimension", "the fit did not converge", "try another dimension");
        }
        double[] smoother = fit.smoother();
        double[] taps = new double[3 * dimension - 1];
        Vectors.addScaled(taps, weight, smoother, smoother.length);
        for (int lag = 1; lag <= dimension; lag++) {
            double share = (1 - weight) * fit.predictor()[dimension - lag];
            for (int k = 0; k < smoother.length; k++) {
                taps[k + lag] += share * smoother[k];
            }
        }
        return taps;
    }

    /**
     * Returns the stage for {@linkplain #freeze frozen} taps. It looks {@code d - 1} samples ahead.
     */
    public static Fir frozen(int dimension, double[] taps) {
        DIMENSION_RANGE.require("dimension", dimension);
        if (taps.length != 3 * dimension - 1) {
            throw new ParameterException(
                    "taps",
                    "there are "
                            + taps.length
                            + ", and a dimension of "
                            + dimension
                            + " has "
                            + (3 * dimension - 1),
                    "copy the whole list, with the dimension that it was fitted for");
        }
        return new Fir(taps, dimension - 1);
    }
}
