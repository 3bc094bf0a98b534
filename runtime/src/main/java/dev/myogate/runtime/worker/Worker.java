package dev.myogate.runtime.worker;

import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.LogThrottle;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.tinylog.Logger;

/**
 * A thread that gives a {@link Job} its turns. Whatever the job throws is logged, shows in the
 * status, and is followed by another try, so no thread dies unseen. Any thread may call it.
 */
public final class Worker {
    static final long RETRY_NANOS = Clock.SECOND;

    /** Longer than a retry, so that a job that fails every time is never shown as up. */
    static final long DOUBT_NANOS = 2 * RETRY_NANOS;

    private static final long SAME_TROUBLE_NANOS = 10 * Clock.SECOND;
    private static final int MAX_TRIES = 5;

    private final String name;
    private final Job job;
    private final Workers crew;
    private final Clock clock;
    private final LogThrottle log;
    private final Thread thread;
    private final AtomicInteger failures = new AtomicInteger();
    private boolean givesUp;
    private boolean upset;
    private int failuresInARow;
    private volatile long failedAt;
    private volatile String error = "";
    private volatile boolean woken;
    private volatile boolean stopping;
    private volatile boolean ended;
    private volatile boolean endedBadly;

    Worker(String name, Job job, Workers crew) {
        this.name = name;
        this.job = job;
        this.crew = crew;
        clock = crew.clock();
        log = new LogThrottle(name, clock);
        thread = new Thread(this::run, name);
        // A native call that never returns must not keep the process alive.
        thread.setDaemon(true);
    }

    /** Makes it end after several failures in a row, for a job without which the rest is no use. */
    public Worker givingUp() {
        givesUp = true;
        return this;
    }

    public void start() {
        crew.enrol(this);
        thread.start();
    }

    void run() {
        for (boolean more = true; more && !stopping; ) {
            try {
                more = turn();
            } catch (RuntimeException | Error e) {
                more = afterFailure(e);
            }
        }
        endedBadly |= !attempt(this::recover);
        endedBadly |= !attempt(job::close);
        ended = true;
        crew.discharge(this);
    }

    private boolean turn() {
        woken = false;
        recover();
        long wait = job.work();
        // The job may have used up the thread's permit, so the flag tells of a wake-up.
        if (wait > 0 && !woken) {
            clock.park(wait);
        }
        return wait != Job.DONE;
    }

    private boolean afterFailure(Throwable failure) {
        failuresInARow = clock.nanos() - failedAt < SAME_TROUBLE_NANOS ? failuresInARow + 1 : 1;
        note(failure);
        upset = true;
        attempt(this::recover);
        if (givesUp && failuresInARow >= MAX_TRIES) {
            Logger.error("{}: it failed {} times in a row, so the run ends", name, MAX_TRIES);
            endedBadly = true;
            return false;
        }
        long retryAt = clock.nanos() + RETRY_NANOS;
        while (!stopping && clock.nanos() - retryAt < 0) {
            clock.park(retryAt - clock.nanos());
        }
        endedBadly = stopping;
        return true;
    }

    /** No turn is given to a job that has not been put right. */
    private void recover() {
        if (upset) {
            job.recover();
            upset = false;
        }
    }

    private boolean attempt(Runnable step) {
        try {
            step.run();
            return true;
        } catch (RuntimeException | Error e) {
            note(e);
            return false;
        }
    }

    private void note(Throwable failure) {
        failedAt = clock.nanos();
        failures.incrementAndGet();
        crew.doubtUntil(failedAt + DOUBT_NANOS);
        try {
            error = failure.toString();
            log.fault(failure);
        } catch (OutOfMemoryError e) {
            error = "memory is too short";
        }
    }

    /** Has the next turn come at once. */
    public void wake() {
        woken = true;
        LockSupport.unpark(thread);
    }

    /** Asks it to close its job and end. */
    public void stop() {
        stopping = true;
        wake();
    }

    /** Asks it to end, and waits a while for that. */
    public void stop(long millis) {
        stop();
        awaitEnd(millis);
    }

    /** Returns whether it has ended. There is always a limit, since any thread can be stuck. */
    public boolean awaitEnd(long millis) {
        try {
            thread.join(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return ended;
    }

    public boolean isStopping() {
        return stopping;
    }

    public boolean hasEnded() {
        return ended;
    }

    /** Returns whether it has ended, and not in the middle of a failure. */
    public boolean hasEndedWell() {
        return ended && !endedBadly;
    }

    public WorkerStatus status() {
        int count = failures.get();
        boolean up = !endedBadly && (count == 0 || clock.nanos() - failedAt > DOUBT_NANOS);
        return new WorkerStatus(name, up, count, error);
    }
}
