package dev.myogate.runtime.worker;

import java.util.concurrent.locks.LockSupport;

/** No thread is waited for without a limit, since any of them can be stuck in the system. */
public final class Threads {
    private Threads() {}

    /** Returns a thread that will not keep the process alive. It is not started. */
    public static Thread daemon(String name, Runnable job) {
        Thread thread = new Thread(job, name);
        thread.setDaemon(true);
        return thread;
    }

    /** Wakes a thread that has been told to end, and waits a while for that. */
    public static void finish(Thread thread, long millis) {
        LockSupport.unpark(thread);
        try {
            thread.join(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
