package dev.myogate.runtime.gateway;

import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.Source;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.runtime.worker.Threads;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The source's thread: it opens the source, and streams up to a number of seconds of it to the
 * pipeline and to the recorder.
 */
final class Acquisition {
    /** An open source. */
    record Stream(
            StreamFormat format, Quantiser counts, SampleRing ring, @Nullable RecordingFeed feed) {}

    private static final double RING_SECONDS = 4;

    private final Source source;
    private final double seconds;
    private final double lookAheadSeconds;
    private final boolean recording;
    private final Thread consumer = Thread.currentThread();
    private final Thread thread = new Thread(this::run, "source");
    private boolean urgent;
    private volatile boolean stopped;
    private volatile boolean ended;
    private volatile boolean stirred;
    private volatile @Nullable Stream stream;
    private volatile @Nullable Throwable failure;

    /**
     * Prepares to feed the calling thread.
     *
     * @param lookAheadSeconds how much signal the stages may work on in one go, while more arrives
     */
    Acquisition(Source source, double seconds, double lookAheadSeconds, boolean recording) {
        this.lookAheadSeconds = lookAheadSeconds;
        this.recording = recording;
        this.source = source;
        this.seconds = seconds;
        // A native call that never returns must not keep the process alive.
        thread.setDaemon(true);
    }

    /**
     * Unless it is {@code urgent}, samples do not wake the consumer, which comes for them in its
     * own time.
     */
    void start(boolean urgent) {
        this.urgent = urgent;
        thread.start();
    }

    private void run() {
        try (source) {
            StreamFormat format = source.open(this::isStopped);
            if (format != null) {
                SampleRing ring =
                        new SampleRing(
                                format, RING_SECONDS + lookAheadSeconds, urgent ? consumer : null);
                RecordingFeed feed = recording ? new RecordingFeed(format) : null;
                Quantiser counts =
                        new Quantiser(format, feed == null ? List.of(ring) : List.of(feed, ring));
                stream = new Stream(format, counts, ring, feed);
                LockSupport.unpark(consumer);
                Limit limit = new Limit(counts, Math.round(seconds * format.rateHz()));
                source.stream(limit, () -> isStopped() || limit.left == 0);
            }
        } catch (RuntimeException | Error e) {
            failure = e;
        } finally {
            ended = true;
            LockSupport.unpark(consumer);
        }
    }

    /** A source asks this throughout, so the asking is its sign of life. */
    private boolean isStopped() {
        stirred = true;
        return stopped;
    }

    /** Returns whether the source's thread has shown life since the last call. */
    boolean hasStirred() {
        boolean seen = stirred;
        stirred = false;
        return seen;
    }

    void stop() {
        stopped = true;
    }

    /** Gives a source that was just told to stop a moment to stop its board. */
    void awaitEnd(long millis) {
        Threads.finish(thread, millis);
    }

    boolean hasEnded() {
        return ended;
    }

    /** Returns null until the source is open. */
    @Nullable Stream stream() {
        return stream;
    }

    /** Throws whatever ended the source's thread. */
    void rethrow() {
        if (failure instanceof RuntimeException e) {
            throw e;
        }
        if (failure instanceof Error e) {
            throw e;
        }
    }

    /** Passes on so many samples, lost ones included, and no more. */
    private static final class Limit implements SampleSink {
        private final SampleSink sink;
        private long left;

        Limit(SampleSink sink, long samples) {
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
