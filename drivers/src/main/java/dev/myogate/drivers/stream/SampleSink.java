package dev.myogate.drivers.stream;

/** Where a source puts what it gets. No call waits. */
public interface SampleSink {
    /** Takes a copy of one frame. NaN marks a channel that has no value. */
    void frame(double[] values);

    /** Notes frames that were lost. One loss may be reported in several parts. */
    void gap(long frames);

    /**
     * Says when the newest frame was taken, in nanoseconds of the monotonic clock. A source that
     * knows calls it before each flush, whose own moment then no longer counts as that frame's
     * time.
     */
    default void takenAt(long nanos) {}

    /** Says that nothing more is at hand, so what was given should be processed now. */
    void flush();
}
