package dev.myogate.runtime.live;

import java.util.concurrent.locks.LockSupport;

/** No thread is waited for without a limit, since any of them can be stuck in the system. */
final class Threads {
    private Threads() {}

    /** Wakes a thread that has been told to end, and waits a while for that. */
    static void finish(Thread thread, long millis) {
        LockSupport.unpark(thread);
        try {
            thread.join(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
