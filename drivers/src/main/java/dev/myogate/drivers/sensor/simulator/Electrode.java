package dev.myogate.drivers.sensor.simulator;

import java.util.Random;
import org.jspecify.annotations.Nullable;

/** What one electrode pair picks up, in units of its in-band noise. */
final class Electrode {
    /** White noise has an RMS of one within this band, whatever the rate. */
    private static final double BAND_HZ = 500;

    private static final double PINK_CORNER_HZ = 80;

    private final Scenario scenario;
    private final Random random;
    private final MotorUnits working;
    private final @Nullable Interference mixed;
    private final @Nullable NoiseBand tone;
    private final Oscillator whine = new Oscillator();
    private final MotorUnits stray;
    private final Wander wobble;
    private final Wander restlessness;
    private final Wander sway;
    private final Oscillator hum = new Oscillator();
    private final Oscillator thirdHarmonic = new Oscillator();
    private final Oscillator tap = new Oscillator();
    private final double whiteGain;
    private final double pinkGain;
    private final double pinkKeep;
    private final double strayGain;
    private final double swayGain;
    private double pink;
    private double untilTap;

    Electrode(Scenario scenario, Random random) {
        this.scenario = scenario;
        this.random = random;
        double rateHz = scenario.rateHz();
        Scenario.Muscle muscle = scenario.muscle();
        Scenario.Disturbance disturbance = scenario.disturbance();
        working = new MotorUnits(muscle.units(), muscle.potentialMs(), rateHz, random);
        stray = new MotorUnits(1 + random.nextInt(10), muscle.potentialMs(), rateHz, random);
        wobble = new Wander(0.2, rateHz, random);
        restlessness = new Wander(disturbance.restlessSeconds(), rateHz, random);
        sway = new Wander(0.8, rateHz, random);
        whiteGain = Math.sqrt((1 - disturbance.pinkShare()) * Math.max(1, rateHz / 2 / BAND_HZ));
        pinkKeep = StrictMath.exp(-2 * Math.PI * PINK_CORNER_HZ / rateHz);
        pinkGain = Math.sqrt(disturbance.pinkShare() * (1 - pinkKeep * pinkKeep));
        strayGain = Scenario.amplitude(disturbance.restlessDb());
        swayGain = Scenario.amplitude(disturbance.swayDb());
        double humPeak = Math.sqrt(2) * Scenario.amplitude(disturbance.humDb());
        double angle = 2 * Math.PI * disturbance.mainsHz() / rateHz;
        hum.strike(humPeak, anyPhase(), angle, 1);
        thirdHarmonic.strike(3 * angle < Math.PI ? humPeak / 8 : 0, anyPhase(), 3 * angle, 1);
        untilTap = nextTapInterval();
        mixed =
                muscle.distantShare() > 0
                        ? new Interference(working, muscle.distantShare(), rateHz, random)
                        : null;
        tone =
                disturbance.toneShare() > 0
                        ? new NoiseBand(
                                Scenario.between(random, 30, 120),
                                Scenario.between(random, 0.7, 2),
                                rateHz)
                        : null;
        if (disturbance.whineDb() > Scenario.ABSENT) {
            whine.strike(
                    Math.sqrt(2) * Scenario.amplitude(disturbance.whineDb()),
                    anyPhase(),
                    Math.PI * Scenario.between(random, 0.85, 1),
                    1);
        }
    }

    /** Returns the next sample, given the RMS of the muscle. */
    double next(double amplitude) {
        if (--untilTap < 0) {
            knock();
        }
        pink = pinkKeep * pink + pinkGain * random.nextGaussian();
        double value = noise() + swayGain * sway.next();
        value += hum.next() + thirdHarmonic.next() + tap.next() + whine.next();
        double unrest = Math.abs(restlessness.next()) / 1.5;
        value += strayGain * (unrest < 1 ? unrest : 1) * stray.next();
        if (amplitude > 0) {
            // The square of 1 + x / 17.4 is close to x decibels, and much cheaper.
            double root = 1 + scenario.muscle().wobbleDb() * Math.max(-2, wobble.next()) / 17.4;
            value += amplitude * root * root * (mixed == null ? working.next() : mixed.next());
        }
        return value;
    }

    private double noise() {
        double plain = whiteGain * random.nextGaussian() + pink,
                share = scenario.disturbance().toneShare();
        return tone == null
                ? plain
                : Math.sqrt(1 - share) * plain
                        + Math.sqrt(share) * tone.next(random.nextGaussian());
    }

    /** A knock is a jump that dies away within milliseconds, with or without ringing. */
    private void knock() {
        double peak =
                Scenario.amplitude(
                        Scenario.between(random, 10, Math.max(34, scenario.muscle().snrDb() + 18)));
        double lifetime = scenario.rateHz() * Scenario.between(random, 0.001, 0.008);
        double ringHz = random.nextBoolean() ? 0 : Scenario.between(random, 20, 150);
        tap.strike(
                peak,
                anyPhase(),
                2 * Math.PI * ringHz / scenario.rateHz(),
                StrictMath.exp(-1 / lifetime));
        untilTap = nextTapInterval();
    }

    private double nextTapInterval() {
        return scenario.rateHz()
                * Scenario.between(random, 0.1, 1.9)
                / scenario.disturbance().tapsPerSecond();
    }

    private double anyPhase() {
        return Scenario.between(random, 0, 2 * Math.PI);
    }
}
