package dev.myogate.runtime.acquire;

import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.Source;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.worker.Job;
import dev.myogate.runtime.worker.Worker;
import dev.myogate.runtime.worker.Workers;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Opens a source on a worker, and streams up to a number of seconds of it to the pipeline and the
 * recorder.
 */
public final class Acquisition {
    /** An open source, and where its samples wait. */
    public record OpenStream(
            StreamFormat format, Quantiser counts, SampleRing ring, @Nullable RecordingFeed feed) {}

    private static final double RING_SECONDS = 4;

    private final Source source;
    private final double seconds;
    private final double lookAheadSeconds;
    private final boolean recording;
    private final Clock clock;
    private final Worker worker;
    private final CountDownLatch settled = new CountDownLatch(1);
    private volatile boolean stirred;
    private volatile @Nullable OpenStream stream;
    private volatile @Nullable InputException mistake;

    /**
     * Prepares to read.
     *
     * @param lookAheadSeconds how much signal the stages may work on in one go, while more arrives
     */
    public Acquisition(
            Source source,
            double seconds,
            double lookAheadSeconds,
            boolean recording,
            Workers workers) {
        this.source = source;
        this.seconds = seconds;
        this.lookAheadSeconds = lookAheadSeconds;
        this.recording = recording;
        clock = workers.clock();
        worker = workers.create("source", new SourceJob()).givingUp();
    }

    public Worker worker() {
        return worker;
    }

    /** Returns whether the source has shown life since the last call. */
    public boolean hasStirred() {
        boolean seen = stirred;
        stirred = false;
        return seen;
    }

    /** Waits a while for the source to open, and returns null if it has not. */
    public @Nullable OpenStream awaitStream(long millis) {
        try {
            return settled.await(millis, TimeUnit.MILLISECONDS) ? stream : null;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return stream;
        }
    }

    /** Throws the mistake in the config or the input that ended the source, if one did. */
    public void rethrow() {
        InputException thrown = mistake;
        if (thrown != null) {
            throw thrown;
        }
    }

    /** A source asks this throughout, so the asking is its sign of life. */
    private boolean isStopped() {
        stirred = true;
        return worker.isStopping();
    }

    private final class SourceJob implements Job {
        private @Nullable SampleLimit limit;

        @Override
        public long work() {
            try {
                SampleLimit sink = limit != null ? limit : open();
                if (sink != null) {
                    source.stream(sink, () -> isStopped() || sink.left == 0);
                }
            } catch (InputException e) {
                mistake = e;
            }
            return DONE;
        }

        private @Nullable SampleLimit open() {
            StreamFormat format = source.open(Acquisition.this::isStopped);
            if (format != null) {
                SampleRing ring = new SampleRing(format, RING_SECONDS + lookAheadSeconds, clock);
                RecordingFeed feed = recording ? new RecordingFeed(format, clock) : null;
                Quantiser counts =
                        new Quantiser(format, feed == null ? List.of(ring) : List.of(feed, ring));
                limit = new SampleLimit(counts, Math.round(seconds * format.rateHz()));
                stream = new OpenStream(format, counts, ring, feed);
                settled.countDown();
            }
            return limit;
        }

        @Override
        public void close() {
            settled.countDown();
            source.close();
        }
    }

    /** Passes on so many samples, lost ones included, and no more. */
    private static final class SampleLimit implements SampleSink {
        private final SampleSink sink;
        private long left;

        SampleLimit(SampleSink sink, long samples) {
            this.sink = sink;
            left = samples;
        }

        @Override
        public void frame(double[] values) {
            if (left > 0) {
                left--;
                sink.frame(values);
            }
        }

        @Override
        public void gap(long frames) {
            long counted = Math.min(left, frames);
            left -= counted;
            sink.gap(counted);
        }

        @Override
        public void flush() {
            sink.flush();
        }
    }
}
