package dev.myogate.models.statistics;

import dev.myogate.kernels.math.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.special.Gamma;
import org.hipparchus.stat.ranking.NaturalRanking;

/**
 * Friedman's test of whether methods differ over the same cases, with Nemenyi's test of which do.
 * Ranks and distributions come from Hipparchus. Rank 1 is the highest score.
 */
public final class Friedman {
    private static final double ALPHA = 0.05;

    private final NormalDistribution normal = new NormalDistribution();
    private final double[] meanRanks;
    private final double statistic;

    /** The standard error of a mean rank, in which the range of them is measured. */
    private final double rankError;

    /** Takes scores indexed [method][case], for two methods or more. */
    public Friedman(double[][] scores) {
        int methods = scores.length, cases = scores[0].length;
        meanRanks = new double[methods];
        double middle = (methods + 1) / 2.0;
        double within = 0;
        for (int each : IntStream.range(0, cases).toArray()) {
            double[] ranks =
                    new NaturalRanking()
                            .rank(Arrays.stream(scores).mapToDouble(row -> -row[each]).toArray());
            Vectors.addScaled(meanRanks, 1.0 / cases, ranks, methods);
            within += Arrays.stream(ranks).map(rank -> (rank - middle) * (rank - middle)).sum();
        }
        double between =
                Arrays.stream(meanRanks).map(rank -> (rank - middle) * (rank - middle)).sum();
        // In this form the correction for ties is included.
        statistic = within == 0 ? 0 : (methods - 1.0) * cases * cases * between / within;
        rankError = Math.sqrt(methods * (methods + 1) / (12.0 * cases));
    }

    public double meanRank(int method) {
        return meanRanks[method];
    }

    public double statistic() {
        return statistic;
    }

    public double p() {
        return Gamma.regularizedGammaQ((meanRanks.length - 1) / 2.0, statistic / 2);
    }

    /** Returns by how much two mean ranks must differ for p to be under 0.05. */
    public double criticalDifference() {
        return rankError
                * new BrentSolver(1e-9).solve(200, range -> rangeExceeds(range) - ALPHA, 0, 20);
    }

    /** Returns Nemenyi's p for two methods. */
    public double p(int one, int other) {
        return rangeExceeds(Math.abs(meanRanks[one] - meanRanks[other]) / rankError);
    }

    /**
     * The chance that k standard normal values span more than this: {@code 1 - k ∫ φ(z) (Φ(z) - Φ(z
     * - range))^(k-1) dz}.
     */
    private double rangeExceeds(double range) {
        double step = 0.05, integral = 0;
        for (int i = -200; i <= 200; i++) {
            double z = i * step;
            integral +=
                    step
                            * normal.density(z)
                            * Math.pow(normal.probability(z - range, z), meanRanks.length - 1.0);
        }
        return Math.max(0, Math.min(1, 1 - meanRanks.length * integral));
    }
}
