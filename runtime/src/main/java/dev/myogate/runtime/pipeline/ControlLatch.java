package dev.myogate.runtime.pipeline;

/** A toggle or a mode: it stays as it was last set. */
final class ControlLatch {
    final String name;
    private boolean on;
    private boolean reported;
    private long changedAt = -1;

    ControlLatch(String name) {
        this.name = name;
    }

    boolean isOn() {
        return on;
    }

    void set(boolean now, long decided) {
        on = now;
        changedAt = decided;
    }

    long changedAt() {
        return changedAt;
    }

    /** Returns true once for each change. */
    boolean takeChange() {
        boolean changed = on != reported;
        reported = on;
        return changed;
    }

    /** Goes on from the latch of an earlier pipeline, or from off. */
    void continueFrom(boolean wasOn) {
        on = wasOn;
        reported = wasOn;
    }
}
