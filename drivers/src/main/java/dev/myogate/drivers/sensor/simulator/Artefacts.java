package dev.myogate.drivers.sensor.simulator;

import static dev.myogate.drivers.sensor.simulator.Scenario.between;

import java.util.Random;
import java.util.function.DoubleSupplier;

/**
 * What an electrode picks up besides its muscle. Each call draws one from the range that bodies and
 * machines cover, and it then gives a sample at a time.
 */
final class Artefacts {
    private Artefacts() {}

    /** Heartbeats whose largest wave is about 1: P, Q, R, S and T as Gaussian bumps. */
    static DoubleSupplier heartbeats(double rateHz, Random random) {
        double width = between(random, 0.004, 0.013), period = 60 / between(random, 45, 150);
        double[][] waves = {
            {-0.16, 0.022, between(random, 0, 0.2)},
            {
                -between(random, 1.8, 3) * width,
                width * between(random, 0.6, 1),
                -between(random, 0, 0.3)
            },
            {0, width, 1},
            {
                between(random, 1.5, 3.2) * width,
                width * between(random, 0.6, 1.1),
                -between(random, 0, 0.9)
            },
            {Math.min(0.3, 0.4 * period), 0.045, between(random, -0.2, 0.45)}
        };
        return new DoubleSupplier() {
            private double time = -between(random, 0.2, 0.2 + period);
            private double size = random.nextBoolean() ? 1 : -1;

            @Override
            public double getAsDouble() {
                time += 1 / rateHz;
                if (time > 0.6 * period) {
                    time -= period * between(random, 0.93, 1.07);
                    size = Math.copySign(between(random, 0.85, 1.15), size);
                }
                double sum = 0;
                for (double[] wave : waves) {
                    double u = (time - wave[0]) / wave[1];
                    sum += u * u < 30 ? wave[2] * StrictMath.exp(-u * u / 2) : 0;
                }
                return size * sum;
            }
        };
    }

    /** A swaying cable with an RMS of about 1: waves of up to 5 to 14 Hz, and a little above. */
    static DoubleSupplier sway(double rateHz, Random random) {
        double topHz = between(random, 5, 14), fall = between(random, 3.5, 6);
        Oscillator[] waves = new Oscillator[16];
        for (int i = 0; i < waves.length; i++) {
            double share = i < 10 ? between(random, 0.15, 1) : between(random, 1, 3);
            waves[i] = new Oscillator();
            waves[i].strike(
                    0.45 * Math.min(1, StrictMath.pow(share, -fall)),
                    phase(random),
                    2 * Math.PI * share * topHz / rateHz,
                    1);
        }
        return () -> sum(waves);
    }

    /** Hum of 50 or 60 Hz with an RMS of about 1, and some harmonics. */
    static DoubleSupplier hum(double rateHz, Random random) {
        double angle =
                2
                        * Math.PI
                        * ((random.nextBoolean() ? 50 : 60) + between(random, -0.1, 0.1))
                        / rateHz;
        double[] sizes = {1, random.nextInt(4) == 0 ? 0.1 : 0.01, 0.25, 0.01, 0.08};
        Oscillator[] lines = new Oscillator[sizes.length];
        for (int i = 0; i < lines.length; i++) {
            double size =
                    i == 0 ? 1 : (i + 1) * angle < Math.PI ? sizes[i] * random.nextDouble() : 0;
            lines[i] = new Oscillator();
            lines[i].strike(Math.sqrt(2) * size, phase(random), (i + 1) * angle, 1);
        }
        return () -> sum(lines);
    }

    /** Pulses of height 1 at 10 to 60 Hz, each with a return phase and perhaps a tail. */
    static DoubleSupplier stimulation(double rateHz, Random random) {
        double period = rateHz / between(random, 10, 60),
                back = random.nextInt(4) == 0 ? 0 : between(random, 0.4, 1);
        double length = Math.max(1, Math.rint(rateHz * between(random, 0.0001, 0.0012)));
        double tail = random.nextBoolean() ? 0 : between(random, -0.1, 0.1),
                keep = StrictMath.exp(-1 / (rateHz * between(random, 0.001, 0.005)));
        return new DoubleSupplier() {
            private double since = period * random.nextDouble();
            private double fading;

            @Override
            public double getAsDouble() {
                since += since + 1 >= period ? 1 - period : 1;
                fading = since < 2 * length ? tail : fading * keep;
                return since < length ? 1 : since < 2 * length ? -back : fading;
            }
        };
    }

    /** A few motor units that come and go, with an RMS of 1 at the most. */
    static DoubleSupplier restlessness(double rateHz, Random random) {
        MotorUnits units =
                new MotorUnits(1 + random.nextInt(4), between(random, 1.5, 4), rateHz, random);
        Wander level = new Wander(1, rateHz, random);
        return () -> Math.min(1, Math.abs(level.next()) / 1.5) * units.next();
    }

    private static double sum(Oscillator[] waves) {
        double sum = 0;
        for (Oscillator wave : waves) {
            sum += wave.next();
        }
        return sum;
    }

    private static double phase(Random random) {
        return between(random, 0, 2 * Math.PI);
    }
}
