package dev.myogate.drivers.sensor.simulator;

import java.util.Random;

/** When the muscles work and how hard. They share each movement, but not all take part in it. */
final class Bursts {

    private static final double SHORTEST_SECONDS = 0.25;

    private final Scenario.Muscle muscle;
    private final double rateHz;
    private final Random random;
    private final double[] levels;
    private long now = -1;
    private long start;
    private long end;
    private double rise;
    private double fall;
    private double envelope;

    Bursts(Scenario scenario, Random random) {
        muscle = scenario.muscle();
        rateHz = scenario.rateHz();
        this.random = random;
        levels = new double[scenario.channels()];
        plan(muscle.firstRestSeconds());
    }

    void advance() {
        if (++now == end) {
            plan(Scenario.between(random, SHORTEST_SECONDS, muscle.restSeconds()));
        }
        envelope =
                Math.max(
                        0,
                        Math.min(
                                1, Math.min((now - start + 0.5) / rise, (end - now - 0.5) / fall)));
    }

    /** Returns the RMS of a channel's muscle, relative to the noise. */
    double amplitude(int channel) {
        return envelope * levels[channel];
    }

    private void plan(double restSeconds) {
        start = end + Math.round(rateHz * restSeconds);
        end =
                start
                        + Math.round(
                                rateHz
                                        * Scenario.between(
                                                random, SHORTEST_SECONDS, muscle.burstSeconds()));
        rise = rateHz * Scenario.between(random, 0.001, muscle.rampSeconds());
        fall = rateHz * Scenario.between(random, 0.001, muscle.rampSeconds());
        int leader = random.nextInt(levels.length);
        for (int channel = 0; channel < levels.length; channel++) {
            double level =
                    Scenario.amplitude(muscle.snrDb() - muscle.spreadDb() * random.nextDouble());
            levels[channel] = channel == leader || random.nextBoolean() ? level : 0;
        }
    }
}
