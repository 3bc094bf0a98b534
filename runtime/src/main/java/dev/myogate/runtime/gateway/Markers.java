package dev.myogate.runtime.gateway;

import static dev.myogate.drivers.support.InputException.printable;
import static dev.myogate.kernels.dsp.PlainNumber.plain;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.format.Annotation;
import dev.myogate.drivers.format.edf.RecordBuilder;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.Waiter;
import dev.myogate.drivers.time.ArrivalFit;
import dev.myogate.drivers.time.TimeMap;
import dev.myogate.runtime.acquire.Acquisition;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSink;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.gateway.CommandRefused.Obstacle;
import dev.myogate.runtime.record.RecordingState;
import dev.myogate.runtime.record.SampleStore;
import dev.myogate.runtime.record.Storage;
import org.tinylog.Logger;

/**
 * Takes what a run is told: markers, the ends of trials, and pauses. Each goes straight into the
 * recording, and through the pipeline's thread as an event. A marker that cannot be stored is
 * refused. Any thread may call it.
 */
final class Markers {
    static final int MAX_BYTES = RecordBuilder.MAX_TEXT_BYTES - Annotation.MARKER.length() - 1;

    private static final int MAX_WAITING = 1000;
    private static final long STORE_MILLIS = 4000;

    /** Samples that are further behind the clock than this may never come. */
    private static final double MAX_LAG_SECONDS = 2.5;

    private final StreamFormat format;
    private final ArrivalFit fit;
    private final TimeMap times;
    private final Storage storage;
    private final SampleStore recording;
    private final PipelineJob pipeline;
    private final EventSink events;
    private final Runnable wakePipeline;
    private final Clock clock;
    private final EventSlot slot = new EventSlot();
    private long count;
    private long latest;
    private long pausedAt;
    private boolean closed;

    Markers(
            Acquisition.OpenStream stream,
            TimeMap times,
            Storage storage,
            PipelineJob pipeline,
            EventSink events,
            Runnable wakePipeline,
            Clock clock) {
        format = stream.format();
        fit = stream.fit();
        this.times = times;
        this.storage = storage;
        this.pipeline = pipeline;
        this.events = events;
        this.wakePipeline = wakePipeline;
        this.clock = clock;
        recording = requireNonNull(storage.samples());
    }

    /** Returns a text as it is stored. */
    static String cleaned(String text) {
        return printable(text.strip());
    }

    /** Returns the sample of this moment, which has mostly yet to arrive. It never goes back. */
    synchronized long now() {
        long newest = recording.position();
        double due = fit.isSettled() ? Math.rint(times.sampleAt(clock.nanos() / 1e9)) : 0;
        boolean onItsWay =
                due > newest && due - (double) newest <= MAX_LAG_SECONDS * format.rateHz();
        latest = Math.max(latest, onItsWay ? (long) due : newest);
        return latest;
    }

    /** Marks this moment, and returns the marker's number. */
    long add(String given) {
        long at, number;
        synchronized (this) {
            at = now();
            number = addAt(at, given);
        }
        // The log may be stuck, and the source's thread needs the lock for a trigger.
        Logger.info(
                "{} s: {}",
                plain(at / format.rateHz()),
                (Annotation.MARKER + " " + cleaned(given)).strip());
        return number;
    }

    /** Marks the sample that the source's thread, which must be the caller, is about to pass on. */
    synchronized void addAtNextSample(String text) {
        addAt(recording.position(), text);
    }

    private long addAt(long at, String given) {
        String text = cleaned(given);
        if (text.getBytes(UTF_8).length > MAX_BYTES) {
            throw new CommandRefused(Obstacle.INPUT, "a marker may hold " + MAX_BYTES + " bytes");
        }
        if (closed || isPaused()) {
            throw new CommandRefused(
                    Obstacle.STATE, "a marker goes into the recording, which is stopped");
        }
        if (storage.state() == RecordingState.FAILING
                || count - storage.storedMarker() >= MAX_WAITING) {
            throw new CommandRefused(
                    Obstacle.DISK,
                    "the disk takes nothing now; check it, and send the marker again");
        }
        post(at, EventKind.MARKER, text, ++count);
        return count;
    }

    /** Notes that a trial begins or, without a name, that it ends. Returns the sample. */
    synchronized long trial(String name) {
        if (!name.isEmpty() && (closed || storage.state() == RecordingState.FAILING)) {
            throw new CommandRefused(
                    closed ? Obstacle.STATE : Obstacle.DISK,
                    closed
                            ? "the run is ending"
                            : "the disk takes nothing now; check it, and start the trial again");
        }
        long at = now();
        if (!closed) {
            post(at, EventKind.TRIAL, name, 0);
        }
        return at;
    }

    private void post(long at, EventKind kind, String label, long number) {
        recording.note(at, kind.key() + " " + label);
        pipeline.at(
                at,
                () -> {
                    long sample = Math.min(at, pipeline.reached());
                    events.event(
                            slot.set(
                                            kind,
                                            EventSlot.together(format.width()),
                                            sample,
                                            sample,
                                            (double) number)
                                    .labelled(label));
                });
        wakePipeline.run();
    }

    boolean isPaused() {
        return recording.isPaused();
    }

    /** Returns once a marker would survive a power cut. */
    void awaitStored(long number) {
        if (!new Waiter(clock, () -> false)
                .until(() -> storage.storedMarker() >= number, STORE_MILLIS)) {
            throw new CommandRefused(
                    Obstacle.DISK,
                    "the marker is not on the disk yet; it waits in memory, and is lost unless the disk recovers");
        }
    }

    /** Stops or resumes the recording, in order with the markers. */
    void pause(boolean pause) {
        if (changePause(pause)) {
            Logger.info("recording {}", pause ? "stopped" : "started");
        }
    }

    private synchronized boolean changePause(boolean pause) {
        if (pause == isPaused() || closed) {
            return false;
        }
        // It resumes as early as it can, so that whatever is marked next lies within the file.
        long at = pause ? now() : Math.max(pausedAt, recording.position());
        pausedAt = at;
        if (pause) {
            post(at, EventKind.PAUSE, EventKind.PAUSE_START, 0);
        }
        recording.pause(pause, at);
        if (!pause) {
            post(at, EventKind.PAUSE, EventKind.PAUSE_END, 0);
        }
        return true;
    }

    /** Refuses any more, as the run is ending. */
    synchronized void close() {
        closed = true;
    }
}
