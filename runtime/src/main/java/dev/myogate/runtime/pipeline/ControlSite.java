package dev.myogate.runtime.pipeline;

import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;

/** The latest contraction of one channel, one gesture or one value, as the events have told it. */
final class ControlSite {
    /** What {@link #earlierLength} is if no twitch was waiting. */
    private static final long NO_TWITCH = Long.MAX_VALUE;

    final int channel;
    private final String gesture;
    private final boolean hasEffort;
    private boolean active;
    private boolean begun;
    private boolean waiting;
    private boolean claimed;
    private boolean shared;
    private long onsetAt;
    private long onsetKnown;
    private long offsetAt;
    private long earlierLength = NO_TWITCH;
    private long heldFor;
    private boolean wasLong;
    private long lostAt = -1;
    private double effort;
    private double peakEffort;

    /** Without {@code hasEffort}, any contraction counts as full effort. */
    ControlSite(int channel, String gesture, boolean hasEffort) {
        this.channel = channel;
        this.gesture = gesture;
        this.hasEffort = hasEffort;
        effort = hasEffort ? 0 : 1;
    }

    boolean is(int otherChannel, String otherGesture) {
        return channel == otherChannel && gesture.equals(otherGesture);
    }

    void event(EventSlot event) {
        EventKind kind = event.kind();
        boolean own = event.channel() == channel;
        boolean ends = kind == EventKind.OFFSET || kind == EventKind.GESTURE;
        if (ends && event.value() == 0 && (own || channel == EventSlot.ALL)) {
            lose(event.decided());
        } else if (!own) {
            return;
        } else if (kind == EventKind.VALUE) {
            followValue(event);
        } else if (kind == EventKind.EFFORT) {
            effort = event.value();
            peakEffort = active ? Math.max(peakEffort, effort) : peakEffort;
        } else if (kind == (gesture.isEmpty() ? EventKind.ONSET : EventKind.GESTURE)
                && event.label().equals(gesture)) {
            begin(event);
        } else if (active && kind == (gesture.isEmpty() ? EventKind.OFFSET : EventKind.GESTURE)) {
            end(event);
        }
    }

    private void followValue(EventSlot event) {
        if (!event.label().equals(gesture)) {
            return;
        }
        if (effort == 0) {
            begin(event);
        } else if (active && event.value() == 0) {
            end(event);
        }
        effort = event.value();
    }

    private void end(EventSlot event) {
        active = false;
        offsetAt = event.at();
        waiting = !claimed && !wasLong;
    }

    private void begin(EventSlot event) {
        earlierLength = waiting ? length() : NO_TWITCH;
        active = true;
        begun = true;
        waiting = false;
        claimed = false;
        shared = false;
        wasLong = false;
        heldFor = 0;
        onsetAt = event.at();
        onsetKnown = event.decided();
        peakEffort = hasEffort ? effort : 1;
    }

    /** Forgets what was under way, since nobody knows how it would have gone on. */
    void lose(long decided) {
        active = false;
        begun = false;
        waiting = false;
        lostAt = decided;
    }

    /** Returns true once for each contraction. */
    boolean takeBeginning() {
        boolean was = begun;
        begun = false;
        return was;
    }

    /** Returns the length of the twitch that was still waiting when this contraction began. */
    long earlierLength() {
        return earlierLength;
    }

    /** Returns the rest before a contraction that is under way. */
    long restBefore() {
        return onsetAt - offsetAt;
    }

    /** Returns the length of a contraction that has ended. */
    long length() {
        return offsetAt - onsetAt;
    }

    /** Returns whether it has come to be held for so long since the last {@link #endTurn}. */
    boolean reaches(long samples, long now) {
        return active && !claimed && heldFor < samples && now - onsetAt >= samples;
    }

    void endTurn(long now) {
        heldFor = now - onsetAt;
    }

    void markLong() {
        wasLong = true;
    }

    /** Returns whether it has ended, and no pattern has had it yet. */
    boolean isWaiting() {
        return waiting;
    }

    /** Returns whether it could still be one half of a co-contraction. */
    boolean isFree(double minEffort) {
        return (active || waiting) && !claimed && !wasLong && peakEffort >= minEffort;
    }

    boolean overlaps(ControlSite other, long together) {
        return Math.abs(onsetAt - other.onsetAt) <= together
                && (active || other.onsetAt < offsetAt)
                && (other.active || onsetAt < other.offsetAt);
    }

    /** Keeps every other pattern from this contraction. */
    void claim() {
        claimed = true;
        waiting = false;
    }

    /** Gives it to a co-contraction, which also keeps it from moving anything. */
    void share() {
        claim();
        shared = true;
    }

    boolean isShared() {
        return shared && active;
    }

    /** Returns whether it is under way, and was first known after a sample. */
    boolean isHeldSince(long decided) {
        return active && !shared && onsetKnown > decided;
    }

    double effortSince(long decided) {
        return isHeldSince(decided) ? effort : 0;
    }

    long onsetAt() {
        return onsetAt;
    }

    long offsetAt() {
        return offsetAt;
    }

    long lostAt() {
        return lostAt;
    }
}
