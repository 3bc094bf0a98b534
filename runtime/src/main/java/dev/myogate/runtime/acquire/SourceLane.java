package dev.myogate.runtime.acquire;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.Source;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.LogThrottle;
import dev.myogate.drivers.time.Resampler;
import dev.myogate.runtime.worker.Workers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One source on its way into a {@link CombinedSource}. It is read on a worker of its own, and all
 * but {@link #status} runs on the thread that combines.
 */
final class SourceLane implements SampleSink {
    private static final double TURN_SECONDS = 0.25, AHEAD_SECONDS = 1, SILENT_SECONDS = 1;

    private final NamedSource named;
    private final Source source;
    private final Acquisition acquisition;
    private final Clock clock;
    private final LogThrottle log;
    private volatile Acquisition.@Nullable OpenStream open;
    private @Nullable Resampler frames;
    private boolean inGap;
    private boolean emptied = true;
    private boolean over;

    /** The time up to which it can give values, or is known to have none. */
    private double reach = Double.NEGATIVE_INFINITY;

    /** A time that the others had reached, and when they had. */
    private double goal = Double.NEGATIVE_INFINITY;

    private double goalSince;
    private boolean late;
    private double missedSeconds;
    private volatile double lateSeconds;

    SourceLane(NamedSource named, boolean recording, Workers workers) {
        this.named = named;
        source = named.maker().get();
        clock = workers.clock();
        log = new LogThrottle(named.name(), clock);
        acquisition =
                new Acquisition(
                        source,
                        new AcquisitionPlan(
                                "source " + named.name(),
                                Double.POSITIVE_INFINITY,
                                0,
                                recording,
                                name -> false),
                        workers);
    }

    NamedSource named() {
        return named;
    }

    Source source() {
        return source;
    }

    Acquisition acquisition() {
        return acquisition;
    }

    /** Returns its format if it is open, or else the one that it will have, if that is known. */
    @Nullable StreamFormat format() {
        Acquisition.OpenStream stream = open;
        return stream == null ? source.expectedFormat() : stream.format();
    }

    /** Returns its stream at the first call after it has opened, and otherwise null. */
    Acquisition.@Nullable OpenStream newlyOpen(double longestWait, Runnable wake) {
        Acquisition.OpenStream stream = open == null ? acquisition.awaitStream(0) : null;
        if (stream != null) {
            double kept = longestWait + AHEAD_SECONDS + 2 * TURN_SECONDS;
            frames = new Resampler(stream.format(), (int) (kept * stream.format().rateHz()));
            stream.ring().onFlush(wake);
            open = stream;
        }
        return stream;
    }

    /** Takes in what has arrived, unless it is far beyond the time that is wanted next. */
    void take(double wanted) {
        boolean ended = acquisition.worker().hasEnded();
        Acquisition.OpenStream stream = open;
        if (stream == null || frames == null) {
            over = ended && acquisition.awaitStream(0) == null;
            return;
        }
        if (!(reach > wanted + named.maxWaitSeconds() + AHEAD_SECONDS)) {
            stream.ring().drainTo(this, (int) Math.ceil(TURN_SECONDS * stream.format().rateHz()));
            emptied = stream.ring().wasEmptied();
            over = ended && emptied;
        }
        double newest =
                acquisition
                        .times()
                        .secondsAt(
                                (double)
                                        (frames.end()
                                                - 1
                                                - ((inGap || over) ? 0 : Resampler.REACH)));
        reach = Double.isNaN(newest) ? reach : newest;
    }

    @Override
    public void frame(double[] values) {
        requireNonNull(frames).frame(values);
        inGap = false;
    }

    @Override
    public void gap(long count) {
        requireNonNull(frames).gap(count);
        inGap = true;
    }

    @Override
    public void flush() {}

    double reach() {
        return reach;
    }

    /** Returns when its first sample was taken, or NaN. */
    double firstSeconds() {
        return acquisition.times().secondsAt(0);
    }

    boolean hasBacklog() {
        return !emptied;
    }

    /** Returns whether it has ended, and all that it sent is taken in. */
    boolean isOver() {
        return over;
    }

    /**
     * Returns whether the others should still wait for it. The wait runs from when they were there,
     * so a pause of the whole machine makes nobody late.
     */
    boolean isAwaited(double lead, double now) {
        if (inGap || over || reach == Double.NEGATIVE_INFINITY) {
            late = false;
            missedSeconds = 0;
            goal = Double.NEGATIVE_INFINITY;
            return false;
        }
        if (late ? reach >= lead - named.maxWaitSeconds() : reach >= goal) {
            tellLateness();
            late = false;
            goal = lead;
            goalSince = now;
        } else if (now - goalSince > named.maxWaitSeconds()) {
            late = true;
        }
        return !late;
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // Only this thread writes it.
    private void tellLateness() {
        if (missedSeconds > 0) {
            lateSeconds += missedSeconds;
            missedSeconds = 0;
            log.warn(
                    "some of its samples came too late to be combined with the other sources",
                    "; its own recording has them",
                    "if this goes on, raise its max_wait");
        }
    }

    /** Writes its values at a time, for a frame that lasts so long. */
    void valuesAt(double seconds, double period, double[] out, int offset, int width) {
        if (frames == null || seconds > reach) {
            Arrays.fill(out, offset, offset + width, Double.NaN);
            missedSeconds += late ? period : 0;
        } else {
            frames.valuesAt(acquisition.times().sampleAt(seconds), out, offset);
        }
    }

    SourceStatus status() {
        Acquisition.OpenStream stream = open;
        if (stream == null) {
            return new SourceStatus(named.name(), "waiting", source.rateHz(), Double.NaN, 0);
        }
        boolean flowing = (clock.nanos() - stream.ring().arrivedNanos()) / 1e9 < SILENT_SECONDS;
        return new SourceStatus(
                named.name(),
                flowing ? "streaming" : "lost",
                stream.format().rateHz(),
                source.measuredHz(),
                lateSeconds);
    }
}
