package dev.myogate.runtime.live;

import dev.myogate.drivers.SampleSink;
import dev.myogate.drivers.Source;
import dev.myogate.drivers.StreamFormat;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The source's thread: it opens the source, and streams it into a ring up to a number of seconds.
 */
final class Acquisition {
    /** An open source. */
    record Stream(StreamFormat format, SampleRing ring) {}

    private static final double RING_SECONDS = 4;

    private final Source source;
    private final double seconds;
    private final Thread consumer = Thread.currentThread();
    private final Thread thread = new Thread(this::run, "source");
    private volatile boolean stopped;
    private volatile boolean ended;
    private volatile @Nullable Stream stream;
    private volatile @Nullable Throwable failure;

    /** Prepares to feed the calling thread. */
    Acquisition(Source source, double seconds) {
        this.source = source;
        this.seconds = seconds;
        // A native call that never returns must not keep the process alive.
        thread.setDaemon(true);
    }

    void start() {
        thread.start();
    }

    private void run() {
        try (source) {
            StreamFormat format = source.open(() -> stopped);
            if (format != null) {
                SampleRing ring = new SampleRing(format, RING_SECONDS, consumer);
                stream = new Stream(format, ring);
                LockSupport.unpark(consumer);
                Limit limit = new Limit(ring, Math.round(seconds * format.rateHz()));
                source.stream(limit, () -> stopped || limit.left == 0);
            }
        } catch (RuntimeException | Error e) {
            failure = e;
        } finally {
            ended = true;
            LockSupport.unpark(consumer);
        }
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
