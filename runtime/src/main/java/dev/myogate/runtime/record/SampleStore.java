package dev.myogate.runtime.record;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.format.Annotation;
import dev.myogate.drivers.format.edf.BdfLayout;
import dev.myogate.drivers.store.Recorder;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.runtime.acquire.RecordingFeed;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.pipeline.Schedule;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.function.BooleanSupplier;
import org.tinylog.Logger;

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

    SampleStore(
            StoragePlan plan,
            StreamFormat format,
            RecordingFeed feed,
            BooleanSupplier pauseForRetry) {
        this.format = format;
        this.feed = feed;
        Recorder.Retention retention = requireNonNull(plan.recording());
        BdfLayout layout =
                new BdfLayout(format, plan.run(), LocalDateTime.now(ZoneId.systemDefault()));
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
        // Levels change too often, and markers come by a way that does not depend on the pipeline.
        if (ownGap
                || kind == EventKind.EFFORT
                || event.isNamedLevel()
                || kind == EventKind.MARKER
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

    /** Stops or resumes the recording at the newest sample. Any thread may ask. */
    public synchronized void pause(boolean pause) {
        if (pause != pauseWanted) {
            Logger.info("recording {}", pause ? "stopped" : "started");
            pauseWanted = pause;
            schedule.at(feed.position(), () -> recorder.pause(pause));
        }
    }

    /** Annotates the newest sample, and returns its index. Any thread may ask. */
    public synchronized long mark(String text) {
        long at = feed.position();
        schedule.at(at, () -> recorder.annotate(at, 0, Annotation.MARKER + " " + text));
        return at;
    }

    boolean isPaused() {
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
