package dev.myogate;

import java.lang.management.ManagementFactory;

/** Measures what this thread allocates. */
public final class Allocation {
    private Allocation() {}

    /**
     * Returns the fewest bytes of any round. Class loading and the JIT allocate in the first few.
     */
    public static long leastOf(int rounds, Runnable round) {
        com.sun.management.ThreadMXBean threads =
                (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        for (int i = 0; i < rounds; i++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            round.run();
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        return least;
    }
}
