package dev.myogate.runtime.record;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.format.edf.BdfHeading;
import dev.myogate.drivers.format.edf.BdfLayout;
import dev.myogate.drivers.store.Recorder;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.runtime.acquire.RecordingFeed;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.pipeline.Schedule;
import java.util.function.BooleanSupplier;

/**
 * The recording's share of the {@link Storage} worker: samples, markers, and events as annotations.
 */
public final class SampleStore {
    private static final int ROWS_PER_TURN = 1 << 16;

    private final StreamFormat format;
    private final RecordingFeed feed;
    private final Recorder recorder;
    private final Schedule schedule;
    private volatile boolean pauseWanted;
    private volatile long stored;

    SampleStore(StoragePlan plan, StoredStream stream, BooleanSupplier pauseForRetry) {
        format = stream.decided();
        feed = requireNonNull(stream.feed());
        Recorder.Retention retention = requireNonNull(plan.recording());
        BdfLayout layout =
                new BdfLayout(
                        feed.format(),
                        new BdfHeading(plan.run(), stream.timeline()::unixAt, stream.aside()));
        recorder = new Recorder(plan.disk(), plan.folder(), layout, retention, pauseForRetry);
        schedule = new Schedule(recorder);
        pauseWanted = retention.paused();
        recorder.pause(pauseWanted);
    }

    /** Stores a turn's worth, and returns whether there was any. */
    boolean store() {
        boolean any = feed.ring().drainTo(schedule, ROWS_PER_TURN);
        stored = recorder.stored();
        return any;
    }

    void redate() {
        recorder.redate();
    }

    void recover() {
        recorder.resumeAt(schedule.position());
    }

    void finish() {
        boolean more = true;
        while (more) {
            more = store();
        }
        schedule.gap(feed.ring().unsentGap());
        schedule.finish();
        recorder.finish();
        stored = recorder.stored();
    }

    void annotate(EventSlot event) {
        EventKind kind = event.kind();
        // The recorder finds gaps of the whole stream by itself, its own losses included.
        boolean ownGap =
                kind == EventKind.GAP && event.channel() == EventSlot.together(format.width());
        // Levels change too often, and what is given comes by a way that does not depend on the
        // pipeline.
        if (ownGap
                || kind == EventKind.EFFORT
                || event.isNamedLevel()
                || kind.isGiven()
                || (pauseWanted && recorder.isPaused())) {
            return;
        }
        recorder.annotate(
                event.at(),
                kind == EventKind.GAP ? (long) event.value() : 0,
                kind.key()
                        + " "
                        + (kind == EventKind.GESTURE ? event.label() : event.channelIn(format))
                        + ((kind == EventKind.QUALITY
                                        || kind == EventKind.ALARM
                                        || kind == EventKind.CONTROL)
                                ? " " + event.label()
                                : ""));
    }

    /**
     * Returns how many samples have come, lost ones included. Any thread may ask, as for what
     * follows.
     */
    public long position() {
        return feed.position();
    }

    /** Stops or resumes the recording at a sample, and returns whether that is a change. */
    public synchronized boolean pause(boolean pause, long at) {
        boolean changes = pause != pauseWanted;
        if (changes) {
            pauseWanted = pause;
            schedule.at(at, () -> recorder.pause(pause));
        }
        return changes;
    }

    /** Annotates a sample, or the end of the run if that comes first. */
    public void note(long at, String text) {
        schedule.at(at, () -> recorder.annotate(Math.min(at, schedule.position()), 0, text));
    }

    public boolean isPaused() {
        return pauseWanted;
    }

    boolean isFailing() {
        return recorder.isFailing() || recorder.isBacklogged();
    }

    long offered() {
        return feed.offered();
    }

    /** Returns how many frames with a value are on the disk, or were not to be. */
    public long stored() {
        return stored;
    }
}
