package dev.myogate.drivers.time;

/** The machine's calendar clock, which may be set at any moment. A test can replace it. */
public interface WallClock {
    /** Returns seconds since 1970. */
    double unix();

    /** Returns whether a time server keeps it right. */
    boolean isSynchronised();

    /** Returns a number of seconds that grows by as long as the machine is suspended. */
    double slept();
}
