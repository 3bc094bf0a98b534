package dev.myogate.runtime.pipeline;

import dev.myogate.kernels.detect.Prominence;
import dev.myogate.kernels.detect.Residue;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSink;
import dev.myogate.runtime.event.EventSlot;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The decision over all channels: active from the first channel's onset to the last one's offset,
 * but for what a {@link Residue} explains and what lacks {@link Prominence}.
 */
final class AllChannels {
    /** Where only a residue can hold it back, a channel's onset dates it if it is no older. */
    private static final double DATING_SECONDS = 0.4;

    /** Otherwise the strongest channel's onset does, if it is no older than this. */
    private static final double STRONGEST_SECONDS = 1;

    /** Channels that began up to this much before the strongest belong to the same movement. */
    private static final double SAME_MOVEMENT_SECONDS = 0.1;

    /** While a channel is active, a dip in the level as short as this ends nothing. */
    private static final double DIP_SECONDS = 0.15;

    private final EventSink sink;
    private final EventSlot slot = new EventSlot();
    private final int width;
    private final double rateHz;
    private final @Nullable Residue residue;
    private final Window window;
    private final @Nullable Prominence prominence;

    /** When each channel's activation began; negative at rest. */
    private final long[] onsets;

    private final long patience;
    private long weakRows;
    private int activeChannels;
    private boolean active;
    private long changedAt;
    private long earliestOnset = Long.MAX_VALUE;
    private long firstOnsetSeen;
    private long latestOffset;
    private double onsetConfidence;
    private double offsetConfidence;

    AllChannels(EventSink sink, Window window, double rateHz, boolean selective) {
        this.sink = sink;
        this.window = window;
        this.rateHz = rateHz;
        width = window.rows();
        onsets = new long[width];
        Arrays.fill(onsets, -1);
        double stepSeconds = window.step() / rateHz;
        patience = window.hasSteadyFloor() ? Math.round(DIP_SECONDS / stepSeconds) : 0;
        residue = selective ? new Residue(stepSeconds) : null;
        prominence =
                (selective && window.hasSteadyFloor())
                        ? new Prominence(width, stepSeconds, rateHz)
                        : null;
    }

    void note(int channel, boolean onset, long at, long decided, double confidence) {
        onsets[channel] = onset ? at : -1;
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

    void measure(boolean[] states) {
        double energy = 0, floor = 0;

        for (int channel = 0; channel < width; channel++) {
            double own = window.energy(channel), ownFloor = window.restingEnergy(channel);
            energy += own;
            floor += ownFloor;
            if (prominence != null) {
                prominence.accept(channel, own, ownFloor, states[channel]);
            }
        }
        if (prominence != null) {
            prominence.endRow();
        }
        if (residue != null) {
            residue.accept(energy, prominence == null ? 0 : floor, areMany());
        }
    }

    private boolean areMany() {
        return 2 * activeChannels >= width;
    }

    /** Reports a change once all channels were heard, so that a handover between two is none. */
    void endRow(long last, long decided) {
        boolean lingering = residue != null && residue.explains(active, areMany());
        boolean restless = prominence != null && !prominence.standsOut(active);
        boolean wanted = activeChannels > 0 && !lingering && !restless;
        weakRows = (active && !wanted && activeChannels > 0) ? weakRows + 1 : 0;
        if (active != wanted && (weakRows == 0 || weakRows > patience)) {
            weakRows = 0;
            active = !active;
            long byLevel =
                    last
                            - Math.round(
                                    (Residue.SMOOTHING_SECONDS
                                                    + (active || patience == 0 ? 0 : DIP_SECONDS))
                                            * rateHz);
            if (active) {
                report(EventKind.ONSET, onset(last, byLevel), decided, onsetConfidence);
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

    private long onset(long last, long byLevel) {
        if (prominence == null) {
            return earliestOnset == Long.MAX_VALUE ? byLevel : earliestOnset;
        }
        long strongest = onsets[prominence.strongest()], earliest = strongest;
        if (strongest < 0 || last - strongest > STRONGEST_SECONDS * rateHz) {
            return byLevel;
        }
        for (long other : onsets) {
            if (other >= 0 && strongest - other <= SAME_MOVEMENT_SECONDS * rateHz) {
                earliest = Math.min(earliest, other);
            }
        }
        return earliest;
    }

    private void report(EventKind kind, long at, long decided, double confidence) {
        changedAt = Math.max(changedAt, at);

        sink.event(slot.set(kind, EventSlot.ALL, changedAt, decided, confidence));
    }

    boolean isActive() {
        return active;
    }
}
