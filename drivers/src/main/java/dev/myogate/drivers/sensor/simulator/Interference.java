package dev.myogate.drivers.sensor.simulator;

import static dev.myogate.drivers.sensor.simulator.Scenario.between;

import java.util.Random;

/**
 * A muscle as the skin shows it, with an RMS of one: its near motor units, among noise in three
 * bands from units too far away to be told apart. The share of each part wanders, since a real
 * spectrum moves by 10 dB within a second, and at times holds little above 40 Hz.
 */
final class Interference {
    private static final double WANDER_SECONDS = 0.12;

    private final Random random;
    private final MotorUnits near;
    private final NoiseBand[] bands;
    private final double[] sizes;
    private final Wander[] wanders;
    private final double wanderDb;

    Interference(MotorUnits near, double distantShare, double rateHz, Random random) {
        this.near = near;
        this.random = random;
        bands =
                new NoiseBand[] {
                    new NoiseBand(between(random, 22, 42), between(random, 0.8, 1.8), rateHz),
                    new NoiseBand(between(random, 45, 100), between(random, 0.7, 1.6), rateHz),
                    new NoiseBand(between(random, 100, 220), between(random, 0.6, 1.2), rateHz)
                };
        double tiltDb = between(random, -10, 4);
        sizes = new double[bands.length + 1];
        wanders = new Wander[sizes.length];
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] =
                    i == bands.length
                            ? Math.sqrt(1 - distantShare)
                            : Math.sqrt(distantShare)
                                    * Scenario.amplitude(
                                            tiltDb * (tiltDb < 0 ? i : i - 2)
                                                    + between(random, -4, 0));
            wanders[i] = new Wander(WANDER_SECONDS, rateHz, random);
        }
        wanderDb = between(random, 0, 6);
    }

    double next() {
        double sum = 0, power = 0, shared = wanders[bands.length].next();
        for (int i = 0; i < sizes.length; i++) {
            // All but the lowest band rise and fall partly together.
            double drift =
                    i == 0
                            ? wanders[0].next() / 2
                            : i == bands.length ? shared : shared + wanders[i].next() / 2;
            double root = 1 + wanderDb * Math.max(-2.5, drift) / 17.4,
                    size = sizes[i] * root * root;
            sum += size * (i == bands.length ? near.next() : bands[i].next(random.nextGaussian()));
            power += size * size;
        }
        return sum / Math.sqrt(power);
    }
}
