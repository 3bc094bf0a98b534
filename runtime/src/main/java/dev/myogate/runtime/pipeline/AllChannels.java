package dev.myogate.runtime.pipeline;

import dev.myogate.kernels.detect.Residue;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSink;
import dev.myogate.runtime.event.EventSlot;
import org.jspecify.annotations.Nullable;

/**
 * The decision over all channels: active from the first channel's onset to the last one's offset,
 * but for what a {@link Residue} explains.
 */
final class AllChannels {
    /** A channel's onset dates that of all channels if it is no older than this. */
    private static final double DATING_SECONDS = 0.4;

    private final EventSink sink;
    private final EventSlot slot = new EventSlot();
    private final int width;
    private final double rateHz;
    private final @Nullable Residue residue;
    private int activeChannels;
    private boolean active;
    private long changedAt;
    private long earliestOnset = Long.MAX_VALUE;
    private long firstOnsetSeen;
    private long latestOffset;
    private double onsetConfidence;
    private double offsetConfidence;

    AllChannels(EventSink sink, int width, double rateHz, int step, boolean discountsResidue) {
        this.sink = sink;
        this.width = width;
        this.rateHz = rateHz;
        residue = discountsResidue ? new Residue(step / rateHz) : null;
    }

    void note(boolean onset, long at, long decided, double confidence) {
        activeChannels += onset ? 1 : -1;
        if (onset && at < earliestOnset) {
            firstOnsetSeen = earliestOnset == Long.MAX_VALUE ? decided : firstOnsetSeen;
            earliestOnset = at;
            onsetConfidence = confidence;
        } else if (!onset && at >= latestOffset) {
            latestOffset = at;
            offsetConfidence = confidence;
        }
    }

    void measure(Window window) {
        if (residue != null) {
            residue.accept(window.energy(), areMany());
        }
    }

    private boolean areMany() {
        return 2 * activeChannels >= width;
    }

    /** Reports a change once all channels were heard, so that a handover between two is none. */
    void endRow(long last, long decided) {
        boolean lingering = residue != null && !areMany() && residue.explains(active);
        if (active != (activeChannels > 0 && !lingering)) {
            active = !active;
            long byLevel = last - Math.round(Residue.SMOOTHING_SECONDS * rateHz);
            if (active) {
                report(
                        EventKind.ONSET,
                        earliestOnset == Long.MAX_VALUE ? byLevel : earliestOnset,
                        decided,
                        onsetConfidence);
            } else if (activeChannels == 0) {
                report(EventKind.OFFSET, latestOffset, decided, offsetConfidence);
            } else {
                report(EventKind.OFFSET, byLevel, decided, 1 - (double) activeChannels / width);
            }
        }
        if (active || activeChannels == 0 || decided - firstOnsetSeen > DATING_SECONDS * rateHz) {
            earliestOnset = Long.MAX_VALUE;
        }
    }

    private void report(EventKind kind, long at, long decided, double confidence) {
        changedAt = Math.max(changedAt, at);
        sink.event(slot.set(kind, EventSlot.ALL, changedAt, decided, confidence));
    }

    boolean isActive() {
        return active;
    }
}
