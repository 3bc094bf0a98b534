package dev.myogate.kernels.filter;

/**
 * Tells whether one channel carries 50 or 60 Hz hum.
 *
 * <p>Every 0.2 s it takes the power at 40, 50, 60 and 70 Hz by Goertzel's recurrence. All four fit
 * that window a whole number of times, so none leaks into another. A mains line that stands out
 * from the other three gains evidence and otherwise loses it; muscle activity is broadband and
 * gains none. A verdict takes two windows at least. Cost: four multiplies a sample.
 */
final class HumFinder {
    static final int MIN_RATE_HZ = 150;
    static final int CHUNK = 256;

    private static final double WINDOW_SECONDS = 0.2;

    /** A line gains evidence, in decades, from this ratio to its neighbours upwards. */
    private static final double NEUTRAL_RATIO = 5;

    private static final double MOST_PER_WINDOW = 1.5;
    private static final double ENOUGH = 2.6;

    private final int window;
    private final Goertzel lines;
    private double evidence50;
    private double evidence60;
    private int mainsHz;

    HumFinder(double rateHz) {
        window = (int) Math.round(WINDOW_SECONDS * rateHz);
        lines = new Goertzel(rateHz, 40, 50, 60, 70);
    }

    /** Returns 50 or 60, or 0 while neither has been found. */
    int mainsHz() {
        return mainsHz;
    }

    int samplesToNextVerdict() {
        return window - lines.samples();
    }

    void accept(double sample) {
        lines.accept(sample);
        if (lines.samples() == window) {
            judge();
        }
    }

    private void judge() {
        double outer = lines.power(0) + lines.power(3);
        evidence50 = weigh(evidence50, lines.power(1), (outer + lines.power(2)) / 3);
        evidence60 = weigh(evidence60, lines.power(2), (outer + lines.power(1)) / 3);
        if (Math.max(evidence50, evidence60) >= ENOUGH) {
            mainsHz = evidence50 > evidence60 ? 50 : 60;
        }
        lines.startWindow();
    }

    private static double weigh(double evidence, double line, double neighbours) {
        if (line <= 0) {
            return 0;
        }
        double gain = StrictMath.log10(line / (NEUTRAL_RATIO * Math.max(neighbours, 1e-6 * line)));
        return Math.max(0, Math.min(ENOUGH, evidence + Math.min(gain, MOST_PER_WINDOW)));
    }

    void reset() {
        lines.startWindow();
        evidence50 = 0;
        evidence60 = 0;
        mainsHz = 0;
    }
}
