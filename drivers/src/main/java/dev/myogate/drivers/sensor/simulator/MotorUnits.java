package dev.myogate.drivers.sensor.simulator;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/**
 * The sum of several motor units' action potentials, scaled to an RMS of one. Each unit fires at
 * its own rate with some jitter, and its potential is a mix of the first two derivatives of a
 * Gaussian, as a bipolar electrode sees it.
 */
final class MotorUnits {
    private static final int TABLE = 256;

    /** A potential lasts this many time constants. */
    private static final double SPAN = 7;

    private static final double[] BIPHASIC = shape(u -> u);
    private static final double[] TRIPHASIC = shape(u -> 1 - 2 * u * u);

    private record Unit(double interval, double length, double biphasic, double triphasic) {}

    private final Random random;
    private final Unit[] units;
    private final double[] nextFiring;
    private final double[] ahead;
    private final double gain;
    private long now;
    private double soonest;

    MotorUnits(int count, double potentialMs, double rateHz, Random random) {
        this.random = random;
        units = new Unit[count];
        nextFiring = new double[count];
        double power = 0;
        double longest = 0;
        for (int i = 0; i < count; i++) {
            double size = Scenario.amplitude(Scenario.between(random, 0, 14));
            double mix = Scenario.between(random, 0, 2 * Math.PI);
            double interval = rateHz / Scenario.between(random, 8, 30);
            double length =
                    SPAN
                            * potentialMs
                            / 1000
                            * rateHz
                            * Scenario.amplitude(Scenario.between(random, -6, 3));
            units[i] =
                    new Unit(
                            interval,
                            length,
                            size * StrictMath.cos(mix),
                            size * StrictMath.sin(mix));
            nextFiring[i] = interval * random.nextDouble();
            power += size * size * length / interval;
            longest = Math.max(longest, length);
        }
        gain = 1 / Math.sqrt(power);
        ahead = new double[Integer.highestOneBit((int) longest + 2) * 2];
    }

    /** Tabulates a polynomial times a Gaussian, with a mean square of one. */
    private static double[] shape(DoubleUnaryOperator polynomial) {
        double[] table = new double[TABLE];
        double squares = 0;
        for (int i = 0; i < TABLE; i++) {
            double u = SPAN * ((i + 0.5) / TABLE - 0.5);
            table[i] = polynomial.applyAsDouble(u) * StrictMath.exp(-u * u);
            squares += table[i] * table[i];
        }
        double rms = Math.sqrt(squares / TABLE);
        return Arrays.stream(table).map(value -> value / rms).toArray();
    }

    double next() {
        if (now >= soonest) {
            soonest = Double.POSITIVE_INFINITY;
            for (int i = 0; i < units.length; i++) {
                while (nextFiring[i] <= now) {
                    fire(units[i], now - nextFiring[i]);
                    nextFiring[i] += units[i].interval() * Scenario.between(random, 0.7, 1.3);
                }
                soonest = nextFiring[i] < soonest ? nextFiring[i] : soonest;
            }
        }
        int slot = (int) (now++ & (ahead.length - 1));
        double value = ahead[slot];
        ahead[slot] = 0;
        return gain * value;
    }

    private void fire(Unit unit, double age) {
        double pace = TABLE / unit.length();
        double biphasic = unit.biphasic(), triphasic = unit.triphasic(), place = age * pace;
        int first = (int) now, mask = ahead.length - 1;
        for (double k = 1; place < TABLE; k++) {
            ahead[first++ & mask] +=
                    biphasic * BIPHASIC[(int) place] + triphasic * TRIPHASIC[(int) place];
            place = (age + k) * pace;
        }
    }
}
