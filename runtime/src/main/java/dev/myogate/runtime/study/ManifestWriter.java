package dev.myogate.runtime.study;

import dev.myogate.drivers.store.DurableLog;
import dev.myogate.drivers.support.Clock;
import dev.myogate.runtime.record.StoragePlan;
import dev.myogate.runtime.worker.Job;
import dev.myogate.runtime.worker.Worker;
import dev.myogate.runtime.worker.Workers;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.tinylog.Logger;

/**
 * The worker that stores a run's manifest. While the disk fails, entries wait, and it tries again.
 * Any thread may call it.
 */
public final class ManifestWriter {
    private static final long RETRY_NANOS = Clock.SECOND, CLOSE_MILLIS = 4000;

    private final Queue<String> waiting = new ConcurrentLinkedQueue<>();
    private final DurableLog log;
    private final Worker worker;
    private long added;
    private volatile long stored;

    public ManifestWriter(StoragePlan plan, String fileName, Workers workers) {
        log =
                new DurableLog(
                        plan.disk(),
                        plan.folder(),
                        fileName,
                        ManifestEntries.heading(plan.run()),
                        "trials");
        worker = workers.create("manifest", new ManifestJob());
    }

    /** Queues an entry. The file is begun with the first. */
    public synchronized void add(String entry) {
        waiting.add(entry);
        if (added++ == 0) {
            worker.start();
        }
        worker.wake();
    }

    /** Returns how many entries it was given. */
    public synchronized long added() {
        return added;
    }

    /** Returns how many of them would survive a power cut. */
    public long stored() {
        return stored;
    }

    /** Stores what is waiting, and returns whether every entry is on the disk. */
    public boolean close() {
        long offered = added();
        if (offered > 0) {
            worker.stop(CLOSE_MILLIS);
        }
        if (stored < offered) {
            Logger.warn(
                    "{} of {} entries of the manifest could not be stored",
                    offered - stored,
                    offered);
        }
        return stored >= offered;
    }

    private final class ManifestJob implements Job {
        @Override
        public long work() {
            for (String entry = waiting.poll(); entry != null; entry = waiting.poll()) {
                log.append(entry + "\n");
            }
            boolean committed = log.commit();
            stored = log.storedLines();
            return committed ? UNTIL_WOKEN : RETRY_NANOS;
        }

        @Override
        public void recover() {
            log.close();
        }

        @Override
        public void close() {
            try (log) {
                work();
            }
        }
    }
}
