package dev.myogate.kernels.quality;

import dev.myogate.kernels.heart.BeatFinder;
import org.jspecify.annotations.Nullable;

/**
 * Names what is on a channel besides its muscle, and a sensor of another kind than was declared.
 *
 * <p>Units: any. Cost: two or three passes of adds over each window, and a {@link BeatFinder}; no
 * allocation.
 */
final class Diagnosis {
    /** A shorter window cannot show whether a signal is smooth. */
    private static final int MIN_WINDOW = 10;

    private final boolean raw;
    private final Steps steps;
    private final Gating gating = new Gating();
    private final Repeats repeats = new Repeats();
    private final EnvelopeLook look;
    private final PulseTrain pulses;
    private final @Nullable BeatFinder beats;
    private boolean gated;
    private boolean envelope;
    private boolean repeating;
    private boolean stimulated;

    Diagnosis(int window, double rateHz, boolean raw) {
        this.raw = raw && window >= MIN_WINDOW;
        steps = new Steps(window);
        look = new EnvelopeLook(rateHz);
        pulses = new PulseTrain(rateHz);
        beats = (raw && rateHz >= BeatFinder.MIN_RATE_HZ) ? new BeatFinder(rateHz) : null;
    }

    /** Takes a window, which is {@code whole} if none of its samples stands in for a lost one. */
    void judge(double[] window, double least, double most, double resolution, boolean whole) {
        gated = gating.judge(least, most, resolution);
        if (!raw) {
            return;
        }
        steps.measure(window);
        if (whole && most > least) {
            envelope = look.judge(window, least, most, has(Quality.ECG));
            repeating = repeats.judge(window, steps, least, most);
        }
        if (beats != null) {
            stimulated = pulses.judge(window, steps);
            for (double sample : window) {
                beats.accept(sample);
            }
        }
    }

    boolean has(Quality state) {
        return switch (state) {
            case GATED -> gated;
            case ENVELOPE -> envelope;
            case REPEATING -> repeating;
            case STIMULATION -> stimulated;
            case ECG -> beats != null && beats.hasHeart();
            default -> false;
        };
    }

    /** Returns whether a fault is only how something else looks, so that its remedy is wrong. */
    boolean explains(Quality fault) {
        boolean otherKind = envelope || repeating || look.isSuspected() || repeats.isSuspected();
        return switch (fault) {
            case MOTION -> otherKind;
            case CLIPPING -> otherKind || stimulated;
            default -> false;
        };
    }
}
