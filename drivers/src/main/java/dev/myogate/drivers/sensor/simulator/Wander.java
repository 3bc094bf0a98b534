package dev.myogate.drivers.sensor.simulator;

import java.util.Random;

/** A slow random drift with a standard deviation of about one, in straight lines between knots. */
final class Wander {
    private final Random random;
    private final int knotSpacing;
    private int untilKnot;
    private double value;
    private double slope;

    Wander(double secondsBetweenKnots, double rateHz, Random random) {
        this.random = random;
        knotSpacing = (int) Math.ceil(secondsBetweenKnots * rateHz);
        value = random.nextGaussian();
    }

    double next() {
        if (untilKnot-- == 0) {
            slope = (1.2 * random.nextGaussian() - value) / knotSpacing;
            untilKnot = knotSpacing - 1;
        }
        value += slope;
        return value;
    }
}
