package dev.myogate.drivers.sensor.simulator;

import static dev.myogate.drivers.sensor.simulator.Scenario.between;

import dev.myogate.drivers.sensor.simulator.Faults.Fault;
import dev.myogate.drivers.sensor.simulator.Faults.FaultKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * Draws the disturbances and the awkward contractions that a detector should meet in one recording.
 */
public final class RandomFaults {
    private final Random random;
    private final double rateHz;
    private final double seconds;
    private final List<Fault> faults = new ArrayList<>();

    private RandomFaults(double rateHz, double seconds, long seed) {
        random = new Random(new SplittableRandom(~seed).nextLong());
        this.rateHz = rateHz;
        this.seconds = seconds;
    }

    public static List<Fault> of(double rateHz, double seconds, long seed) {
        RandomFaults drawn = new RandomFaults(rateHz, seconds, seed);
        drawn.contractions();
        drawn.disturbances();
        return drawn.faults;
    }

    private void contractions() {
        if (random.nextInt(4) > 0) {
            return;
        }
        add(FaultKind.REST, 0, seconds, 0);
        for (double at = between(random, 1.5, 4); at < seconds; at += between(random, 1, 3)) {
            double strong = between(random, 25, 50),
                    weak = between(random, 12, 22),
                    length = between(random, 0.5, 2);
            switch (random.nextInt(3)) {
                case 0 -> {
                    at =
                            add(FaultKind.CONTRACTION, at, length, strong)
                                    + between(random, 0.25, 0.7);
                    at = add(FaultKind.CONTRACTION, at, between(random, 0.3, 1), weak);
                }
                case 1 -> {
                    add(FaultKind.CONTRACTION, at, length, strong);
                    at = add(FaultKind.CONTRACTION, at, length + between(random, 0.5, 1.5), weak);
                }
                default -> {
                    double level = between(random, 12, 38);
                    for (int twitch = 0; twitch < 3; twitch++) {
                        at =
                                add(FaultKind.CONTRACTION, at, between(random, 0.15, 0.3), level)
                                        + between(random, 0.15, 0.35);
                    }
                }
            }
        }
    }

    private void disturbances() {
        if (random.nextInt(5) == 0) {
            add(FaultKind.ECG, 0, seconds, between(random, 12, 44));
        }
        sometimes(FaultKind.SWAY, 6, 15, 44);
        sometimes(FaultKind.HUM, 5, 8, 42);
        sometimes(FaultKind.STIMULATION, rateHz < 500 ? Integer.MAX_VALUE : 7, 28, 62);
    }

    /** In one recording out of so many, it comes and goes throughout. */
    private void sometimes(FaultKind kind, int oneIn, double leastDb, double mostDb) {
        if (random.nextInt(oneIn) == 0) {
            for (double at = between(random, 0.5, 3); at < seconds; at += between(random, 0.7, 3)) {
                at = add(kind, at, between(random, 0.5, 3), between(random, leastDb, mostDb));
            }
        }
    }

    /** Returns when it ends. */
    private double add(FaultKind kind, double start, double length, double levelDb) {
        faults.add(
                new Fault(
                        kind,
                        -1,
                        Math.round(start * rateHz),
                        Math.round((start + length) * rateHz),
                        levelDb));
        return start + length;
    }
}
