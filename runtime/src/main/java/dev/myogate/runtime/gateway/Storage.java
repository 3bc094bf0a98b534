package dev.myogate.runtime.gateway;

import dev.myogate.drivers.store.DurableLog;
import dev.myogate.drivers.store.Folder;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventRing;
import dev.myogate.runtime.event.EventSink;
import dev.myogate.runtime.event.EventWriter;
import dev.myogate.runtime.files.LineWriter;
import dev.myogate.runtime.files.OutputFiles;
import dev.myogate.runtime.worker.Threads;
import java.io.IOException;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * The thread that writes samples and events to disk. While the disk is slow or failing they wait in
 * rings; what overflows is counted, and is a gap in the recording.
 */
final class Storage implements EventSink {
    private static final long POLL_NANOS = 200_000_000;
    private static final long RETRY_NANOS = 1_000_000_000;
    private static final long LOOK_NANOS = 10_000_000_000L;
    private static final long CLOSE_MILLIS = 10_000;

    private final EventRing events = new EventRing();
    private final DurableLog log;
    private final EventWriter csv;
    private final @Nullable SampleStore samples;
    private final Thread thread = new Thread(this::run, "storage");
    private final Runnable beforeCommit;
    private final Folder folder;
    private volatile double freeBytes = Double.NaN;
    private long nextLook = System.nanoTime();
    private volatile boolean closed;
    private volatile long storedEvents;

    /**
     * Starts the thread. Without a feed it stores events alone. {@code beforeCommit} runs before
     * any reach the disk.
     */
    Storage(
            StoragePlan plan,
            StreamFormat format,
            @Nullable RecordingFeed feed,
            Runnable beforeCommit) {
        this.beforeCommit = beforeCommit;
        folder = plan.folder();
        log =
                new DurableLog(
                        plan.disk(), plan.folder(), OutputFiles.EVENTS, EventWriter.CSV_HEADER);
        csv = EventWriter.csv(new LineWriter(OutputFiles.EVENTS, log), format);
        samples = feed == null ? null : new SampleStore(plan, format, feed, this::pauseForRetry);
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void event(
            EventKind kind, int channel, long at, long decided, double value, String name) {
        events.event(kind, channel, at, decided, value, name);
    }

    /** Warns if the recording is losing samples. The storage thread may be too stuck to say so. */
    void reportOverflow() {
        if (samples != null) {
            samples.reportOverflow();
        }
    }

    private void run() {
        while (!closed) {
            storeEvents();
            if (samples != null) {
                samples.store();
            }
            lookAtDisk();
            LockSupport.parkNanos(closed ? 0 : POLL_NANOS);
        }
        storeEvents();
        if (samples != null) {
            samples.finish();
        }
        log.close();
    }

    private void lookAtDisk() {
        if (System.nanoTime() - nextLook >= 0) {
            nextLook = System.nanoTime() + LOOK_NANOS;
            try {
                freeBytes = (double) folder.ready().toFile().getUsableSpace();
            } catch (IOException e) {
                freeBytes = Double.NaN;
            }
        }
    }

    double freeBytes() {
        return freeBytes;
    }

    @Nullable SampleStore samples() {
        return samples;
    }

    private void storeEvents() {
        if (events.drainTo(this::store) > 0) {
            beforeCommit.run();
        }
        log.commit();
        storedEvents = log.storedLines();
    }

    private void store(
            EventKind kind, int channel, long at, long decided, double value, String name) {
        csv.event(kind, channel, at, decided, value, name);
        csv.flush();
        if (samples != null) {
            samples.event(kind, channel, at, decided, value, name);
        }
    }

    private boolean pauseForRetry() {
        if (closed) {
            return false;
        }
        LockSupport.parkNanos(RETRY_NANOS);
        storeEvents();
        return true;
    }

    /** Stores what is waiting, and returns whether everything that was offered is on the disk. */
    boolean close() {
        // Counted first, since a source that was left behind may go on.
        long offeredFrames = samples == null ? 0 : samples.offered();
        closed = true;
        Threads.finish(thread, CLOSE_MILLIS);
        boolean allSamples =
                isWhole(samples == null ? 0 : samples.stored(), offeredFrames, "samples");
        return isWhole(storedEvents, events.offered(), "events") && allSamples;
    }

    private static boolean isWhole(long stored, long offered, String what) {
        if (stored < offered) {
            Logger.warn("{} of {} {} could not be stored", offered - stored, offered, what);
        }
        return stored >= offered;
    }
}
