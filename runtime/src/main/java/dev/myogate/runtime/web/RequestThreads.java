package dev.myogate.runtime.web;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The threads that answer requests; there are none while nobody asks. When all are taken, the
 * client that has kept its thread waiting longest is cut off, so stalled ones cannot starve others.
 */
final class RequestThreads implements Executor, AutoCloseable {
    static final int MAX_REQUESTS = 24;

    /** A client that is merely slow is given this long, even when another wants its thread. */
    private static final long GRACE_NANOS = 250_000_000;

    private static final long LOOK_MILLIS = 20;
    private static final ThreadLocal<Turn> CURRENT = new ThreadLocal<>();

    private static final long PATIENCE_SECONDS = 5;
    private static final ScheduledThreadPoolExecutor WATCHDOG =
            new ScheduledThreadPoolExecutor(1, job -> Exchange.daemon("page watchdog", job));

    static {
        WATCHDOG.setRemoveOnCancelPolicy(true);
        WATCHDOG.setKeepAliveTime(2 * PATIENCE_SECONDS, TimeUnit.SECONDS);
        WATCHDOG.allowCoreThreadTimeOut(true);
    }

    private final List<Turn> turns = new ArrayList<>();
    private final ThreadPoolExecutor pool =
            new ThreadPoolExecutor(
                    0,
                    Integer.MAX_VALUE,
                    10,
                    TimeUnit.SECONDS,
                    new SynchronousQueue<>(),
                    job -> Exchange.daemon("page request", job));

    /** Returns the turn of the request that the calling thread serves. */
    static Turn current() {
        return requireNonNull(CURRENT.get());
    }

    @Override
    public synchronized void execute(Runnable request) {
        while (turns.size() >= MAX_REQUESTS) {
            cutOffTheSlowest();
            try {
                wait(LOOK_MILLIS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new RejectedExecutionException(e);
            }
        }
        Turn turn = new Turn();
        pool.execute(() -> serve(turn, request));
        turns.add(turn);
    }

    private void cutOffTheSlowest() {
        Turn slowest = null;
        long longest = GRACE_NANOS;
        for (Turn turn : turns) {
            long waited = turn.waitedNanos();
            if (waited > longest) {
                slowest = turn;
                longest = waited;
            }
        }
        if (slowest != null) {
            slowest.cutOff();
        }
    }

    private void serve(Turn turn, Runnable request) {
        CURRENT.set(turn);
        // The server reads the request's head on this thread, before any of our code runs.
        turn.awaitClient();
        try {
            request.run();
        } finally {
            turn.work();
            CURRENT.remove();
            leave(turn);
        }
    }

    private synchronized void leave(Turn turn) {
        turns.remove(turn);
        notifyAll();
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }

    /** One request's hold on a thread. It is only ever cut off while it waits for its client. */
    static final class Turn {
        private @Nullable Thread waiting;
        private @Nullable ScheduledFuture<?> deadline;
        private long since;
        private boolean interrupted;

        /** Begins a wait for the client, which is cut off if it lasts five seconds. */
        synchronized void awaitClient() {
            waiting = Thread.currentThread();
            since = System.nanoTime();
            deadline = WATCHDOG.schedule(this::cutOff, PATIENCE_SECONDS, TimeUnit.SECONDS);
        }

        /**
         * Takes back an interrupt that came too late, which would close a file of the gateway's.
         */
        synchronized void work() {
            waiting = null;
            if (deadline != null) {
                deadline.cancel(false);
                deadline = null;
            }
            if (interrupted) {
                interrupted = false;
                Thread.interrupted();
            }
        }

        private synchronized long waitedNanos() {
            return waiting == null ? 0 : System.nanoTime() - since;
        }

        /** An interrupt closes the connection that the thread is blocked on. */
        private synchronized void cutOff() {
            if (waiting != null) {
                interrupted = true;
                waiting.interrupt();
            }
        }
    }
}
