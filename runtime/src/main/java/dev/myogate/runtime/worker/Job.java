package dev.myogate.runtime.worker;

/** What a {@link Worker} does. All three methods run on its thread. */
public interface Job {
    /** The answer of a job that has no more to do, ever. */
    long DONE = -1;

    /** The answer of a job that has nothing to do until it is woken. */
    long UNTIL_WOKEN = Long.MAX_VALUE;

    /** Does one turn of work, and returns how many nanoseconds the next may wait. */
    long work();

    /**
     * Puts things right at once after a turn has thrown. It is tried until it works, and another
     * turn follows a second later.
     */
    default void recover() {}

    /** Finishes what is left, and lets go. It runs once, however the work ended. */
    default void close() {}
}
