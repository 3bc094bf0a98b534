package dev.myogate.runtime.live;

import dev.myogate.drivers.SampleSink;
import dev.myogate.drivers.StreamFormat;
import dev.myogate.drivers.edf.BdfLayout;
import dev.myogate.drivers.store.DurableLog;
import dev.myogate.drivers.store.Recorder;
import dev.myogate.runtime.output.EventWriter;
import dev.myogate.runtime.output.LineWriter;
import dev.myogate.runtime.output.OutputFiles;
import dev.myogate.runtime.pipeline.EventKind;
import dev.myogate.runtime.pipeline.EventSink;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * The thread that writes samples and events to disk. While the disk is slow or failing they wait in
 * rings; what overflows is counted, and is a gap in the recording.
 */
final class Storage implements SampleSink, EventSink {
    private static final double BUFFER_SECONDS = 15;
    private static final long POLL_NANOS = 200_000_000;
    private static final long RETRY_NANOS = 1_000_000_000;
    private static final long CLOSE_MILLIS = 10_000;
    private static final long REPORT_NANOS = 60_000_000_000L;
    private static final int ROWS_PER_TURN = 1 << 16;

    private final StreamFormat format;
    private final @Nullable SampleRing samples;
    private final @Nullable Recorder recorder;
    private final EventRing events = new EventRing();
    private final DurableLog log;
    private final EventWriter csv;
    private final Markers markers;
    private final Thread thread = new Thread(this::run, "storage");
    private volatile boolean closed;
    private volatile long storedFrames;
    private volatile long storedEvents;
    private long offeredFrames;
    private long position;
    private long reportedOverflows;
    private long nextReport = System.nanoTime();

    Storage(StoragePlan plan, StreamFormat format) {
        this.format = format;
        log =
                new DurableLog(
                        plan.disk(), plan.folder(), OutputFiles.EVENTS, EventWriter.CSV_HEADER);
        csv = EventWriter.csv(new LineWriter(OutputFiles.EVENTS, log), format);
        Recorder.Policy policy = plan.recording();
        samples = policy == null ? null : new SampleRing(format, BUFFER_SECONDS, null);
        BdfLayout layout =
                new BdfLayout(format, plan.run(), LocalDateTime.now(ZoneId.systemDefault()));
        recorder =
                policy == null
                        ? null
                        : new Recorder(
                                plan.disk(), plan.folder(), layout, policy, this::pauseForRetry);
        markers = new Markers(plan.markers(), format.rateHz());
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void frame(double[] values) {
        position++;
        if (samples != null) {
            samples.frame(values);
            offeredFrames += format.anyMeasured(values) ? 1 : 0;
        }
    }

    @Override
    public void gap(long frames) {
        position += frames;
        if (samples != null) {
            samples.gap(frames);
        }
    }

    @Override
    public void flush() {
        markers.advanceTo(position);
        if (samples == null) {
            return;
        }
        samples.flush();
        if (samples.overflows() > reportedOverflows && System.nanoTime() - nextReport >= 0) {
            reportedOverflows = samples.overflows();
            nextReport = System.nanoTime() + REPORT_NANOS;
            Logger.warn(
                    "the disk is too slow or failing, and the recording has begun to lose samples ({} so far); detection goes on\n  fix: check the disk, or use a faster one",
                    reportedOverflows);
        }
    }

    @Override
    public void event(EventKind kind, int channel, long at, long decided, double value) {
        events.event(kind, channel, at, decided, value);
    }

    private void run() {
        for (boolean last = false; !last; ) {
            last = closed;
            storeEvents();
            while (samples != null
                    && recorder != null
                    && samples.drainTo(recorder, ROWS_PER_TURN)
                    && last) {
                storedFrames = recorder.stored();
            }
            if (!last) {
                storedFrames = recorder == null ? 0 : recorder.stored();
                LockSupport.parkNanos(closed ? 0 : POLL_NANOS);
            }
        }
        if (samples != null && recorder != null) {
            recorder.gap(samples.unsentGap());
            recorder.finish();
            storedFrames = recorder.stored();
        }
        log.close();
    }

    private void storeEvents() {
        events.drainTo(this::store);
        if (recorder != null) {
            markers.drainTo(recorder);
        }
        log.commit();
        storedEvents = log.storedLines();
    }

    private void store(EventKind kind, int channel, long at, long decided, double value) {
        csv.event(kind, channel, at, decided, value);
        csv.flush();
        boolean wholeStream = channel == ALL || format.width() == 1;
        // The recorder finds gaps of the whole stream by itself, its own losses included.
        if (recorder != null && !(kind == EventKind.GAP && wholeStream)) {
            recorder.annotate(
                    at,
                    kind == EventKind.GAP ? (long) value : 0,
                    kind.key()
                            + " "
                            + (channel == ALL ? "*" : format.channels().get(channel).name()));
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
        closed = true;
        Threads.finish(thread, CLOSE_MILLIS);
        if (storedFrames < offeredFrames) {
            Logger.warn(
                    "{} of {} samples could not be stored",
                    offeredFrames - storedFrames,
                    offeredFrames);
        }
        if (storedEvents < events.offered()) {
            Logger.warn(
                    "{} of {} events could not be stored",
                    events.offered() - storedEvents,
                    events.offered());
        }
        return storedFrames == offeredFrames && storedEvents == events.offered();
    }
}
