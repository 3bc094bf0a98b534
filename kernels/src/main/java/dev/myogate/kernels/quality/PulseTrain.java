package dev.myogate.kernels.quality;

/**
 * Recognises a stimulator: steep, lone pulses at 5 to 100 Hz, whose intervals agree to a sample. A
 * motor unit's spikes are as steep, but its intervals vary by a tenth.
 */
final class PulseTrain {
    /** A pulse begins with a step of this share of the window's steepest. */
    private static final double EDGE_SHARE = 0.3;

    /** The steepest step over the mean one. White noise gives about 4. */
    private static final double CREST = 4.5;

    /** Each interval that agrees counts as one, or less if it is so short that it may by chance. */
    private static final double EVIDENCE = 8;

    private static final double TELLING_INTERVAL = 40;

    private final double pulseLength;
    private final double shortestInterval;
    private final double longestInterval;
    private long start;
    private long pulseAt;
    private long agreedAt;
    private double period;
    private double evidence;
    private boolean standing;

    PulseTrain(double rateHz) {
        pulseLength = Math.max(3, 0.006 * rateHz);
        // Noise crosses the edge again as soon as a pulse is over, and that is regular too.
        shortestInterval = Math.max(8, 1.6 * pulseLength);
        longestInterval = rateHz / 5 + 1;
    }

    /** Takes the next window, and returns whether pulses are under way. */
    boolean judge(double[] window, Steps steps) {
        if (steps.largest() > CREST * steps.mean()) {
            double edge = EDGE_SHARE * steps.largest();
            for (int i = 0; i < window.length; i++) {
                if (steps.at(i) > edge && (double) (start + i - pulseAt) > pulseLength) {
                    pulse(start + i);
                }
            }
        }
        start += window.length;
        if ((double) (start - agreedAt) > 2 * longestInterval) {
            evidence = 0;
            standing = false;
        }
        return standing;
    }

    private void pulse(long at) {
        double interval = (double) (at - pulseAt);
        pulseAt = at;
        // A pulse that is shorter than a sample is sometimes missed.
        double periods = Math.max(1, Math.min(3, Math.rint(interval / period)));
        boolean agrees = Math.abs(interval - periods * period) <= 1 + 0.004 * interval;
        if (agrees && period >= shortestInterval && period <= longestInterval) {
            if (periods == 1) {
                period += (interval - period) / 4;
                evidence = Math.min(EVIDENCE, evidence + Math.min(1, period / TELLING_INTERVAL));
                agreedAt = at;
                standing |= evidence == EVIDENCE;
            }
        } else {
            evidence = Math.max(0, evidence - 2);
            period = evidence == 0 ? interval : period;
            standing &= evidence > 0;
        }
    }
}
