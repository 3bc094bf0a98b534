package dev.myogate.runtime.report.analysis;

import dev.myogate.runtime.report.analysis.BurstSpectra.Frequencies;
import java.util.List;

/**
 * The least-squares line of the median frequency over time, each epoch weighted by its length. With
 * too few epochs all but the mean are NaN.
 *
 * @param startHz the line's height at the middle of the first epoch
 * @param correlation Pearson's r, which tells a steady trend from scatter
 */
record FatigueLine(
        double meanHz, double startHz, double hzPerSecond, double correlation, int epochCount) {
    private static final int LEAST_EPOCHS = 5;
    private static final double LEAST_SECONDS = 10;

    /** Of Student's t. It is high because a report may test dozens of muscles. */
    private static final double LEAST_T = 4;

    static FatigueLine through(List<Frequencies> epochs, double rateHz) {
        double weights = 0, meanTime = 0, meanHz = 0;
        for (Frequencies epoch : epochs) {
            double weight = (double) epoch.span().length();
            weights += weight;
            meanTime += weight * timeOf(epoch, rateHz);
            meanHz += weight * epoch.medianHz();
        }
        meanTime /= weights;
        meanHz /= weights;
        if (epochs.size() < LEAST_EPOCHS
                || epochs.get(epochs.size() - 1).span().to() - epochs.get(0).span().from()
                        < LEAST_SECONDS * rateHz) {
            return new FatigueLine(meanHz, Double.NaN, Double.NaN, Double.NaN, epochs.size());
        }
        double times = 0, products = 0, heights = 0;
        for (Frequencies epoch : epochs) {
            double weight = (double) epoch.span().length();
            double time = timeOf(epoch, rateHz) - meanTime, height = epoch.medianHz() - meanHz;
            times += weight * time * time;
            products += weight * time * height;
            heights += weight * height * height;
        }
        double slope = products / times;
        return new FatigueLine(
                meanHz,
                meanHz + slope * (timeOf(epochs.get(0), rateHz) - meanTime),
                slope,
                products / Math.sqrt(times * heights),
                epochs.size());
    }

    static double timeOf(Frequencies epoch, double rateHz) {
        return (epoch.span().from() + epoch.span().to()) / 2.0 / rateHz;
    }

    /** Returns whether it explains a quarter of the variance, and more than chance would. */
    boolean isSteady() {
        double explained = correlation * correlation;
        return explained >= 0.25
                && explained * (epochCount - 2) >= LEAST_T * LEAST_T * (1 - explained);
    }

    double percentPerMinute() {
        return 100 * 60 * hzPerSecond / startHz;
    }
}
