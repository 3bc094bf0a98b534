package dev.myogate.kernels.features;

import dev.myogate.kernels.filter.Goertzel;

/**
 * Estimates the mains hum that gets past a notch after the signal was lost or stuck. The notch
 * forgets the hum meanwhile, and what it lets through until it has settled looks like a muscle.
 *
 * <p>The hum's power {@code H} is taken from the raw signal every 0.2 s, by Goertzel's recurrence.
 * The share {@code s} of its amplitude that leaks tends to 1 during a loss and to 0 after it, with
 * a notch's time constant. The leak is {@code s^2 H}.
 *
 * <p>Units: the signal's, squared. Delay: none. Cost: three multiplies a sample.
 */
final class HumLeak {
    private static final double WINDOW_SECONDS = 0.2;

    /** That of a notch at 50 Hz with a Q of 30. */
    private static final double SETTLING_SECONDS = 0.2;

    /** The time that an automatic notch takes to find the hum again after a reset. */
    private static final double SEARCH_SECONDS = 0.8;

    /** A value that is stuck for this long has no hum on it, so the notch rings. */
    private static final double STUCK_SECONDS = 0.004;

    private final int window;
    private final int search;
    private final int stuckAfter;
    private final double keep;
    private final Goertzel lines;
    private double held = Double.NaN;

    private int disturbed;
    private int unchanged;
    private int searching;
    private double earlierPower;
    private double power;
    private double share;
    private boolean ringing;

    HumLeak(double rateHz) {
        window = (int) Math.round(WINDOW_SECONDS * rateHz);
        search = (int) Math.round(SEARCH_SECONDS * rateHz);
        stuckAfter = Math.max(2, (int) Math.round(STUCK_SECONDS * rateHz));
        keep = StrictMath.exp(-1 / (SETTLING_SECONDS * rateHz));
        lines = new Goertzel(rateHz, 50, 60);
    }

    /** Takes a raw sample, or NaN for a lost one. */
    void accept(double raw) {
        boolean lost = Double.isNaN(raw);
        unchanged = raw == held ? Math.min(unchanged + 1, stuckAfter) : 0;
        held = lost ? held : raw;
        boolean absent = lost || unchanged == stuckAfter;
        ringing |= absent;
        if (searching > 0) {
            searching--;
        } else {
            // The small addend keeps the share from decaying into subnormals.
            share = keep * share + (absent ? 1 - keep : 1e-20);
        }
        if (!Double.isNaN(held)) {
            measure(absent);
        }
    }

    private void measure(boolean absent) {
        lines.accept(held);
        disturbed += absent ? 1 : 0;
        if (lines.samples() < window) {
            return;
        }
        if (disturbed < window / 5) {
            // Hum is there in two windows running; a muscle's chance peak is not.
            double latest = 2 * Math.max(lines.power(0), lines.power(1)) / window / window;
            power = Math.min(latest, earlierPower);
            earlierPower = latest;
        }
        startWindow();
    }

    private void startWindow() {
        disturbed = 0;
        lines.startWindow();
    }

    /** Closes a step, and returns the power that may have leaked in it. */
    double endStep() {
        double leak = ringing ? power : share * share * power;
        ringing = false;
        return leak;
    }

    /** Notes that the stages start afresh. The hum is still there. */
    void reset() {
        share = 1;
        searching = search;
        held = Double.NaN;
        startWindow();
    }
}
