package dev.myogate.runtime.worker;

import dev.myogate.drivers.support.Clock;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;

/** The workers of one process, and the clock that they share. Any thread may call it. */
public final class Workers {
    private final Clock clock;
    private final Map<String, Worker> byName = new LinkedHashMap<>();
    private volatile long doubtedUntil;

    public Workers(Clock clock) {
        this.clock = clock;
        doubtedUntil = clock.nanos();
    }

    public Clock clock() {
        return clock;
    }

    /** Returns a worker that is not started yet. */
    public Worker create(String name, Job job) {
        return new Worker(name, job, this);
    }

    /** Starts a worker for a task that is not tried again if it fails. */
    public Worker once(String name, Runnable task) {
        AtomicBoolean tried = new AtomicBoolean();
        Worker worker =
                create(
                        name,
                        () -> {
                            if (!tried.getAndSet(true)) {
                                task.run();
                            }
                            return Job.DONE;
                        });
        worker.start();
        return worker;
    }

    synchronized void enrol(Worker worker) {
        byName.put(worker.status().name(), worker);
    }

    /** One that has failed stays on the list, until another takes its name. */
    synchronized void discharge(Worker worker) {
        WorkerStatus last = worker.status();
        if (last.failures() == 0) {
            byName.remove(last.name(), worker);
        }
    }

    void doubtUntil(long nanos) {
        doubtedUntil = nanos;
    }

    /** Returns whether any has failed lately. It neither waits nor allocates. */
    public boolean isAnyFailing() {
        return clock.nanos() - doubtedUntil < 0;
    }

    public synchronized List<WorkerStatus> status() {
        return byName.values().stream().map(Worker::status).toList();
    }
}
