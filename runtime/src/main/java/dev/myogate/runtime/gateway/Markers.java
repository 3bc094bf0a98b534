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
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSink;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.gateway.CommandRefused.Obstacle;
import dev.myogate.runtime.record.RecordingState;
import dev.myogate.runtime.record.SampleStore;
import dev.myogate.runtime.record.Storage;
import org.tinylog.Logger;

/**
 * Takes a run's markers. Each goes straight into the recording, and through the pipeline's thread
 * as an event. One that cannot be stored is refused. Any thread may call it.
 */
final class Markers {
    static final int MAX_BYTES = RecordBuilder.MAX_TEXT_BYTES - Annotation.MARKER.length() - 1;

    private static final int MAX_WAITING = 1000;
    private static final long STORE_MILLIS = 4000;

    private final StreamFormat format;
    private final Storage storage;
    private final SampleStore recording;
    private final PipelineJob pipeline;
    private final EventSink events;
    private final Runnable wakePipeline;
    private final Clock clock;
    private final EventSlot slot = new EventSlot();
    private long count;
    private boolean closed;

    Markers(
            StreamFormat format,
            Storage storage,
            PipelineJob pipeline,
            EventSink events,
            Runnable wakePipeline,
            Clock clock) {
        this.format = format;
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

    /** Marks the newest sample, and returns the marker's number. */
    synchronized long add(String given) {
        String text = cleaned(given);
        if (text.getBytes(UTF_8).length > MAX_BYTES) {
            throw new CommandRefused(Obstacle.INPUT, "a marker may hold " + MAX_BYTES + " bytes");
        }
        if (closed || storage.state() == RecordingState.PAUSED) {
            throw new CommandRefused(
                    Obstacle.STATE, "a marker goes into the recording, which is stopped");
        }
        if (storage.state() == RecordingState.FAILING
                || count - storage.storedMarker() >= MAX_WAITING) {
            throw new CommandRefused(
                    Obstacle.DISK,
                    "the disk takes nothing now; check it, and send the marker again");
        }
        long at = recording.mark(text), number = ++count;
        pipeline.at(
                at,
                () ->
                        events.event(
                                slot.set(
                                                EventKind.MARKER,
                                                EventSlot.together(format.width()),
                                                at,
                                                at,
                                                (double) number)
                                        .labelled(text)));
        wakePipeline.run();
        Logger.info(
                "{} s: {}", plain(at / format.rateHz()), (Annotation.MARKER + " " + text).strip());
        return number;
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
    synchronized void pause(boolean pause) {
        recording.pause(pause);
    }

    /** Refuses any more, as the run is ending. */
    synchronized void close() {
        closed = true;
    }
}
