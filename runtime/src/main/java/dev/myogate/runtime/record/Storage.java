package dev.myogate.runtime.record;

import dev.myogate.drivers.store.DurableLog;
import dev.myogate.drivers.store.Folder;
import dev.myogate.drivers.support.Clock;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventRing;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.event.EventText;
import dev.myogate.runtime.files.LineWriter;
import dev.myogate.runtime.files.RunFiles;
import dev.myogate.runtime.pipeline.Observer;
import dev.myogate.runtime.worker.Job;
import dev.myogate.runtime.worker.Worker;
import dev.myogate.runtime.worker.Workers;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * The worker that writes samples and events to disk. While the disk is slow or failing they wait in
 * rings; what overflows is counted, and is a gap in the recording.
 */
public final class Storage implements Observer {
    static final long POLL_NANOS = 200 * Clock.MILLI;
    static final long RETRY_NANOS = Clock.SECOND;
    private static final long LOOK_NANOS = 10 * Clock.SECOND;
    static final long CLOSE_MILLIS = 10_000;

    private final EventRing events = new EventRing();
    private final DurableLog log;
    private final LineWriter lines;
    private final EventText text;
    private final TimelineLog times;
    private final boolean eventsInPause;
    private final @Nullable SampleStore samples;
    private final Runnable beforeCommit;
    private final Folder folder;
    private final Clock clock;
    private final Worker worker;
    private long nextLook;
    private boolean inPause;
    private long passedOver;
    private long latestMarker;
    private volatile double freeBytes = Double.NaN;
    private volatile long storedEvents;
    private volatile long storedMarker;
    private volatile boolean eventsFailing;

    /**
     * Prepares to store: without a feed, events alone. {@code beforeCommit} runs before any event
     * reaches the disk.
     */
    public Storage(StoragePlan plan, StoredStream stream, Runnable beforeCommit, Workers workers) {
        this.beforeCommit = beforeCommit;
        folder = plan.folder();
        clock = workers.clock();
        nextLook = clock.nanos();
        log = new DurableLog(plan.disk(), plan.folder(), RunFiles.EVENTS, EventText.CSV_HEADER);
        lines = new LineWriter(RunFiles.EVENTS, log);
        text = new EventText(stream.decided());
        times = new TimelineLog(plan, stream.timeline());
        samples = stream.feed() == null ? null : new SampleStore(plan, stream, this::pauseForRetry);
        eventsInPause = plan.eventsInPause();
        inPause = samples != null && samples.isPaused();
        worker = workers.create("storage", new StorageJob()).givingUp();
    }

    public Worker worker() {
        return worker;
    }

    @Override
    public void event(EventSlot event) {
        events.event(event);
        if (event.kind().isGiven()) {
            worker.wake();
        }
    }

    /** Returns the recording, or null if there is none. */
    public @Nullable SampleStore samples() {
        return samples;
    }

    public RecordingState state() {
        if (samples == null) {
            return RecordingState.OFF;
        }
        if (samples.isPaused()) {
            return RecordingState.PAUSED;
        }
        return (samples.isFailing() || eventsFailing || !worker.status().up())
                ? RecordingState.FAILING
                : RecordingState.ON;
    }

    public double freeBytes() {
        return freeBytes;
    }

    /** Returns the number of the latest marker that would survive a power cut. */
    public long storedMarker() {
        return storedMarker;
    }

    private void storeEvents() {
        if (events.drainTo(this::store) > 0) {
            beforeCommit.run();
        }
        boolean committed = log.commit();
        eventsFailing = !committed;
        if (committed) {
            storedMarker = latestMarker;
        }
        storedEvents = log.storedLines() + passedOver;
    }

    private void store(EventSlot event) {
        if (event.kind() == EventKind.PAUSE) {
            inPause = event.label().equals(EventKind.PAUSE_START);
        } else if (inPause && !eventsInPause && !event.kind().isGiven()) {
            passedOver++;
            return;
        }
        text.writeCsv(event, lines);
        lines.flush();
        if (event.kind() == EventKind.MARKER) {
            latestMarker = Math.max(latestMarker, (long) event.value());
        }
        if (samples != null) {
            samples.annotate(event);
        }
    }

    private void storeTimes() {
        if (times.store() && samples != null) {
            samples.redate();
        }
    }

    private boolean pauseForRetry() {
        if (worker.isStopping()) {
            return false;
        }
        clock.park(RETRY_NANOS);
        storeEvents();
        return true;
    }

    private void lookAtDisk() {
        if (clock.nanos() - nextLook >= 0) {
            nextLook = clock.nanos() + LOOK_NANOS;
            try {
                freeBytes = (double) folder.ready().toFile().getUsableSpace();
            } catch (IOException e) {
                freeBytes = Double.NaN;
            }
        }
    }

    /** Stores what is waiting, and returns whether everything that was offered is on the disk. */
    public boolean close() {
        // Counted first, since a source that was left behind may go on.
        long offeredFrames = samples == null ? 0 : samples.offered();
        worker.stop(CLOSE_MILLIS);
        boolean allSamples =
                isWhole(samples == null ? 0 : samples.stored(), offeredFrames, "samples");
        return isWhole(storedEvents, events.offered(), "events")
                && allSamples
                && worker.hasEndedWell();
    }

    static boolean isWhole(long stored, long offered, String what) {
        if (stored < offered) {
            Logger.warn("{} of {} {} could not be stored", offered - stored, offered, what);
        }
        return stored >= offered;
    }

    private final class StorageJob implements Job {
        @Override
        public long work() {
            try {
                storeEvents();
                storeTimes();
            } finally {
                // Events can be had again from the samples, so their failure must not cost those.
                if (samples != null) {
                    samples.store();
                }
            }
            lookAtDisk();
            return POLL_NANOS;
        }

        @Override
        public void recover() {
            log.close();
            times.close();
            if (samples != null) {
                samples.recover();
            }
        }

        @Override
        public void close() {
            try (log;
                    times) {
                storeEvents();
                storeTimes();
            } finally {
                if (samples != null) {
                    samples.finish();
                }
            }
        }
    }
}
