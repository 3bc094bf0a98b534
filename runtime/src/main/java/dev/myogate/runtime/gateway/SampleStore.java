package dev.myogate.runtime.gateway;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.format.edf.BdfLayout;
import dev.myogate.drivers.store.Recorder;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSink;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.function.BooleanSupplier;
import org.tinylog.Logger;

/**
 * The recording's share of the {@link Storage} thread: samples, markers, and events as annotations.
 */
public final class SampleStore implements EventSink {
    private static final long REPORT_NANOS = 60_000_000_000L;
    private static final int ROWS_PER_TURN = 1 << 16;

    private final StreamFormat format;
    private final RecordingFeed feed;
    private final Recorder recorder;
    private final Markers markers;
    private volatile boolean pauseWanted;
    private volatile long stored;
    private long reportedOverflows;
    private long nextReport = System.nanoTime();

    SampleStore(
            StoragePlan plan,
            StreamFormat format,
            RecordingFeed feed,
            BooleanSupplier pauseForRetry) {
        this.format = format;
        this.feed = feed;
        BdfLayout layout =
                new BdfLayout(format, plan.run(), LocalDateTime.now(ZoneId.systemDefault()));
        markers = new Markers(plan.markers(), format.rateHz(), feed::position);
        recorder =
                new Recorder(
                        plan.disk(),
                        plan.folder(),
                        layout,
                        requireNonNull(plan.recording()),
                        pauseForRetry);
        pauseWanted = requireNonNull(plan.recording()).paused();
        recorder.pause(pauseWanted);
    }

    /** Stores a turn's worth, and returns whether there was any. */
    boolean store() {
        markers.drainTo(recorder);
        // What is waiting is kept either way: a start reaches a little back, and a stop a little
        // on.
        boolean pausing = pauseWanted;
        recorder.pause(pausing && recorder.isPaused());
        boolean any = feed.ring().drainTo(recorder, ROWS_PER_TURN);
        recorder.pause(pausing);
        stored = recorder.stored();
        return any;
    }

    void finish() {
        boolean more = true;
        while (more) {
            more = store();
        }
        recorder.gap(feed.ring().unsentGap());
        recorder.finish();
        stored = recorder.stored();
    }

    @Override
    public void event(
            EventKind kind, int channel, long at, long decided, double value, String name) {
        // The recorder finds gaps of the whole stream by itself, its own losses included.
        boolean ownGap = kind == EventKind.GAP && channel == EventSink.together(format.width());
        // Effort changes too often for annotations.
        if (!ownGap && kind != EventKind.EFFORT) {
            recorder.annotate(
                    at,
                    kind == EventKind.GAP ? (long) value : 0,
                    kind.key()
                            + " "
                            + (kind == EventKind.GESTURE
                                    ? name
                                    : channel == ALL ? "*" : format.channels().get(channel).name())
                            + (kind == EventKind.QUALITY ? " " + name : ""));
        }
    }

    /** Stops or resumes the recording. Any thread may ask. */
    public void pause(boolean pause) {
        if (pause != pauseWanted) {
            Logger.info("recording {}", pause ? "stopped" : "started");
        }
        pauseWanted = pause;
    }

    /** Returns on, paused, or failing while the disk takes nothing. */
    public String state() {
        return pauseWanted ? "paused" : recorder.isFailing() ? "failing" : "on";
    }

    /** Adds a marker now, and returns whether there was room. Any thread may ask. */
    public boolean mark(String text) {
        return markers.add(text);
    }

    /** For the pipeline's thread. */
    void reportOverflow() {
        if (feed.ring().overflows() > reportedOverflows && System.nanoTime() - nextReport >= 0) {
            reportedOverflows = feed.ring().overflows();
            nextReport = System.nanoTime() + REPORT_NANOS;
            Logger.warn(
                    "the disk is too slow or failing, and the recording has begun to lose samples ({} so far); detection goes on\n  fix: check the disk, or use a faster one",
                    reportedOverflows);
        }
    }

    long offered() {
        return feed.offered();
    }

    long stored() {
        return stored;
    }
}
