package dev.myogate.drivers.sensor.simulator;

import java.util.Random;
import java.util.SplittableRandom;

/** Everything that decides a simulated recording. Levels in dB are relative to the noise. */
public record Scenario(
        double rateHz, int channels, long seed, Muscle muscle, Disturbance disturbance) {
    /**
     * How the muscles behave.
     *
     * @param snrDb the level of the strongest bursts
     * @param spreadDb how much weaker others may be
     * @param wobbleDb how much the level wanders within a burst
     * @param units how many motor units an electrode sees
     * @param potentialMs the time constant of their action potentials
     * @param distantShare the share of the power that comes from units too distant to be told apart
     * @param burstSeconds the longest burst
     * @param firstRestSeconds the rest before the first burst
     * @param restSeconds the longest rest after that
     * @param rampSeconds the longest rise or fall
     */
    public record Muscle(
            double snrDb,
            double spreadDb,
            double wobbleDb,
            int units,
            double potentialMs,
            double distantShare,
            double burstSeconds,
            double firstRestSeconds,
            double restSeconds,
            double rampSeconds) {}

    /**
     * What the electrodes pick up besides.
     *
     * @param pinkShare the share of the noise that lies at low frequencies
     * @param toneShare the share of the noise that is the steady tone of the muscle
     * @param whineDb a tone near half the rate, as from converters that take turns
     * @param restlessDb the level that stray motor units reach during rest
     * @param restlessSeconds how slowly that level changes
     * @param tapsPerSecond how often an electrode is knocked
     */
    public record Disturbance(
            double pinkShare,
            double toneShare,
            double mainsHz,
            double humDb,
            double swayDb,
            double whineDb,
            double restlessDb,
            double restlessSeconds,
            double tapsPerSecond) {}

    /** The decibels of something that is not there. */
    static final double ABSENT = -100;

    /** Clear bursts over hum, sway and noise. */
    public static Scenario typical(double rateHz, int channels, long seed) {
        return new Scenario(
                rateHz,
                channels,
                seed,
                new Muscle(26, 8, 1, 20, 2.5, 0, 1.5, 1, 1.5, 0.06),
                new Disturbance(0.3, 0, 50, 6, 20, ABSENT, ABSENT, 1, 0));
    }

    /** One channel in conditions drawn from the whole range that a detector should meet. */
    public static Scenario random(double rateHz, long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        double snrDb = random.nextBoolean() ? between(random, 1, 12) : between(random, 6, 45);
        double spreadDb = Math.min(snrDb - 1, between(random, 0, 16));
        Muscle muscle =
                new Muscle(
                        snrDb,
                        spreadDb,
                        between(random, 0, Math.min(4, 1 + (snrDb - spreadDb) / 4)),
                        4 + random.nextInt(30),
                        1.5 * StrictMath.pow(4.5, random.nextDouble()),
                        between(random, 0.2, 1),
                        between(random, 0.6, 3),
                        between(random, 0.6, 8),
                        between(random, 0.6, 4),
                        random.nextInt(4) == 0 ? between(random, 0.06, 0.2) : 0.06);
        double restlessDb =
                Math.min(
                        snrDb - spreadDb - between(random, 4, 12),
                        between(random, -2, snrDb < 25 ? 8 : 13));
        Disturbance disturbance =
                new Disturbance(
                        between(random, 0, 0.8),
                        random.nextInt(3) == 0 ? 1 - amplitude(between(random, -26, -3)) : 0,
                        (random.nextBoolean() ? 50 : 60) + between(random, -0.1, 0.1),
                        random.nextInt(3) == 0 ? between(random, -10, 20) : ABSENT,
                        between(random, 0, 30),
                        random.nextInt(8) == 0 ? between(random, -5, 20) : ABSENT,
                        random.nextInt(4) > 0 ? restlessDb : ABSENT,
                        0.15 * StrictMath.pow(30, random.nextDouble()),
                        between(random, 0, 0.6));
        return new Scenario(rateHz, 1, seed, muscle, disturbance);
    }

    /** Returns this scenario with the muscles asleep, and the electrodes knocked so often. */
    public Scenario knockedAtRest(double tapsPerSecond) {
        Muscle asleep =
                new Muscle(
                        muscle.snrDb(),
                        0,
                        0,
                        muscle.units(),
                        muscle.potentialMs(),
                        muscle.distantShare(),
                        1,
                        1e9,
                        1,
                        muscle.rampSeconds());
        Disturbance around = disturbance;
        return new Scenario(
                rateHz,
                channels,
                seed,
                asleep,
                new Disturbance(
                        around.pinkShare(),
                        around.toneShare(),
                        around.mainsHz(),
                        around.humDb(),
                        around.swayDb(),
                        around.whineDb(),
                        ABSENT,
                        1,
                        tapsPerSecond));
    }

    static double between(Random random, double low, double high) {
        return low + (high - low) * random.nextDouble();
    }

    static double amplitude(double decibels) {
        return StrictMath.pow(10, decibels / 20);
    }
}
