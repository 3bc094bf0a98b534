package dev.myogate.kernels.envelope;

import dev.myogate.kernels.dsp.ParameterException;
import org.ejml.data.DMatrix2x2;
import org.ejml.dense.fixed.CommonOps_DDF2;

/**
 * The converged gain of a two-state filter under coloured noise. It does not depend on the data, so
 * the covariance recursion runs once, here.
 *
 * <p>The states are the level and its change a sample, so {@code A = [1 1; 0 1]}, {@code B = tau^2
 * [1/2 1]'}, {@code Gamma = psi [1 -1]} and {@code D = H - Gamma}. Variances are in units of {@code
 * sigma_xi^2}.
 */
record TrackingGain(double level, double slope) {
    private static final int MAX_STEPS = 2_000_000;
    private static final double TOLERANCE = 1e-13;

    /** One step: turns the predicted covariance into the updated one, and returns the gain. */
    private interface Update {
        TrackingGain apply(DMatrix2x2 p);
    }

    /**
     * Equations 13, 14 and 17 of the envelope paper.
     *
     * @param q the variance of the change of slope in one sample
     */
    static TrackingGain kalman(double psi, double q) {
        double d1 = 1 - psi;
        // Phi = B Q B' Gamma'
        double phi1 = -psi * q / 4;
        double phi2 = -psi * q / 2;
        return converge(
                q,
                p -> {
                    double c1 = p.a11 * d1 + p.a12 * psi + phi1;
                    double c2 = p.a12 * d1 + p.a22 * psi + phi2;
                    double s = d1 * c1 + psi * c2 + 1 + phi1;
                    p.setTo(
                            p.a11 - c1 * c1 / s,
                            p.a12 - c1 * c2 / s,
                            p.a12 - c1 * c2 / s,
                            p.a22 - c2 * c2 / s);
                    return new TrackingGain(c1 / s, c2 / s);
                });
    }

    /**
     * Equations 18 and 19, as {@code P = (P^-1 - theta S + D' D / R)^-1}.
     *
     * @param levelTheta the first diagonal entry of {@code theta S}, in these units
     * @param slopeTheta the second
     */
    static TrackingGain minimax(double psi, double q, double levelTheta, double slopeTheta) {
        double d1 = 1 - psi;
        double r = 1 + psi * psi * q / 4;
        DMatrix2x2 information =
                new DMatrix2x2(
                        d1 * d1 / r - levelTheta,
                        d1 * psi / r,
                        d1 * psi / r,
                        psi * psi / r - slopeTheta);
        DMatrix2x2 factor = new DMatrix2x2();
        DMatrix2x2 predicted = new DMatrix2x2();
        return converge(
                q,
                p -> {
                    predicted.setTo(p);
                    CommonOps_DDF2.setIdentity(factor);
                    CommonOps_DDF2.multAdd(information, predicted, factor);
                    if (!(CommonOps_DDF2.det(factor) > 0 && CommonOps_DDF2.trace(factor) > 0)) {
                        throw new ParameterException(
                                "theta",
                                "it is so large that the filter's covariance is no longer positive definite",
                                "make it smaller, or sigma_w and sigma_xi");
                    }
                    CommonOps_DDF2.invert(factor, factor);
                    CommonOps_DDF2.mult(predicted, factor, p);
                    return new TrackingGain(
                            (p.a11 * d1 + p.a12 * psi) / r, (p.a12 * d1 + p.a22 * psi) / r);
                });
    }

    private static TrackingGain converge(double q, Update update) {
        DMatrix2x2 p = new DMatrix2x2();
        TrackingGain gain = new TrackingGain(0, 0);
        for (int step = 0; step < MAX_STEPS; step++) {
            // P = A P A' + B Q B'
            double cross = p.a12 + p.a22 + q / 2;
            p.setTo(p.a11 + 2 * p.a12 + p.a22 + q / 4, cross, cross, p.a22 + q);
            TrackingGain previous = gain;
            gain = update.apply(p);
            if (Math.abs(gain.level / previous.level - 1)
                            + Math.abs(gain.slope / previous.slope - 1)
                    < TOLERANCE) {
                return gain;
            }
        }
        throw new ParameterException(
                "sigma_w",
                "the filter's gain does not settle",
                "bring sigma_w / sigma_xi nearer to 2000");
    }
}
