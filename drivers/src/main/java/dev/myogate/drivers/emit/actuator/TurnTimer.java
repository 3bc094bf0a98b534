package dev.myogate.drivers.emit.actuator;

/** The time that a drive may move for in one turn. */
public final class TurnTimer {
    /** A thread that was held up must not make up for it with a leap. */
    private static final double MAX_SECONDS = 0.05;

    private long before;
    private boolean started;

    /** Returns the seconds since the last call; 0 for the first. */
    public double lap(long nanos) {
        double seconds = started ? Math.min(MAX_SECONDS, (nanos - before) / 1e9) : 0;
        started = true;
        before = nanos;
        return seconds;
    }
}
