package dev.myogate.kernels.envelope;

import dev.myogate.kernels.dsp.FixedStage;
import dev.myogate.kernels.dsp.Kernel;
import dev.myogate.kernels.dsp.ParameterException;
import dev.myogate.kernels.dsp.Range;

/**
 * The unbiased FIR filter for coloured noise: it fits a polynomial of {@code K = states} terms to
 * the last {@code N = horizon} values of {@code z[n] = y[n] - psi y[n-1]} by least squares, and
 * gives the present value of the signal that the fit implies.
 *
 * <p>The fit is a FIR on z whose taps {@code h(k)} are a polynomial in the lag k. On y itself it is
 *
 * <pre>
 * x[n] = w0 S0 + w1 S1 + w2 S2 + psi h(-1) y[n] - psi h(N-1) y[n-N],
 * Sj   = sum over k &lt; N of binomial(k, j) y[n-k],</pre>
 *
 * where the w are the forward differences of {@code h(k) - psi h(k-1)} at 0. Each Sj follows from
 * the previous sample's in constant time.
 *
 * <p>Units: unchanged. Delay: {@code (N - 1) / 2 - psi / (1 - psi)} samples with one state; with
 * more, a ramp passes without lag. Cost: seven multiplies a sample, whatever the horizon.
 */
public record Cufir(int horizon, double psi, int states) implements FixedStage {

    /** The longest horizons whose moments fit 64 bits at any input, by number of states. */
    private static final int[] MAX_HORIZON = {1 << 18, 1 << 16, 2900};

    public static final Range STATES_RANGE = new Range(1, MAX_HORIZON.length);
    public static final Range PSI_RANGE = new Range(0, 0.99);

    public Cufir {
        STATES_RANGE.require("states", states);
        ParameterException.requireRange("horizon", horizon, states + 1, MAX_HORIZON[states - 1]);
        PSI_RANGE.require("psi", psi);
    }

    @Override
    public Kernel<double[][]> floatKernel(int channels) {
        return new FloatCufir(channels, horizon, weights());
    }

    @Override
    public Kernel<int[][]> fixedKernel(int channels) {
        return new FixedCufir(channels, horizon, weights());
    }

    @Override
    public double delay() {
        return states == 1 ? Math.max(0, (horizon - 1) / 2.0 - psi / (1 - psi)) : 0;
    }

    /** The weights of S0, S1, S2, y[n] and y[n-N]. */
    private double[] weights() {
        // h(k) = h0 + h1 k + h2 binomial(k, 2), from the discrete orthogonal polynomials
        // 1, u and u^2 - (N^2 - 1) / 12 of the centred lag u.
        double n = horizon;
        double centre = (n - 1) / 2;
        double squareAtZero = centre * centre - (n * n - 1) / 12;
        double c0 = presentValue(1, 0, 0) / n;
        double c1 = states < 2 ? 0 : presentValue(-centre, 1, 0) / (n * (n * n - 1) / 12);
        double c2 =
                states < 3
                        ? 0
                        : presentValue(squareAtZero, 1 - 2 * centre, 2)
                                / (n * (n * n - 1) * (n * n - 4) / 180);
        double h0 = c0 - c1 * centre + c2 * squareAtZero;
        double h1 = c1 + c2 * (1 - 2 * centre);
        double h2 = 2 * c2;
        double beforeFirst = h0 - h1 + h2;
        double last = h0 + h1 * (n - 1) + h2 * (n - 1) * (n - 2) / 2;
        return new double[] {
            h0 - psi * beforeFirst,
            h1 - psi * (h1 - h2),
            h2 - psi * h2,
            psi * beforeFirst,
            -psi * last
        };
    }

    /** Undoes the whitening, {@code sum of psi^k r(k)}, given r's forward differences at 0. */
    private double presentValue(double value, double difference, double secondDifference) {
        double ratio = psi / (1 - psi);
        return (value + ratio * (difference + ratio * secondDifference)) / (1 - psi);
    }
}
