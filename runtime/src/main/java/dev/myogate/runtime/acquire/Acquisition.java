package dev.myogate.runtime.acquire;

import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.Source;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.InputException;
import dev.myogate.drivers.time.ArrivalFit;
import dev.myogate.drivers.time.TimeMap;
import dev.myogate.runtime.worker.Job;
import dev.myogate.runtime.worker.Worker;
import dev.myogate.runtime.worker.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Opens a source on a worker, and streams up to a number of seconds of it to the pipeline and the
 * recorder.
 */
public final class Acquisition {
    /**
     * An open source, and where its samples wait.
     *
     * @param format that of the ring, which lacks the channels that are set aside
     */
    public record OpenStream(
            StreamFormat format,
            Quantiser counts,
            SampleRing ring,
            @Nullable RecordingFeed feed,
            ArrivalFit fit) {}

    private static final double RING_SECONDS = 4;

    private final Source source;
    private final AcquisitionPlan plan;
    private final TimeMap times = TimeMap.live();
    private final Clock clock;
    private final Worker worker;
    private final CountDownLatch settled = new CountDownLatch(1);
    private volatile boolean stirred;
    private volatile @Nullable OpenStream stream;
    private volatile @Nullable InputException mistake;

    public Acquisition(Source source, AcquisitionPlan plan, Workers workers) {
        this.source = source;
        this.plan = plan;
        clock = workers.clock();
        worker = workers.create(plan.worker(), new SourceJob()).givingUp();
    }

    /** Returns when its samples were taken, which is empty until the first have come. */
    public TimeMap times() {
        return times;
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

    private StreamFormat withoutAside(StreamFormat format) {
        List<Channel> used = new ArrayList<>();
        for (Channel channel : format.channels()) {
            if (!plan.aside().test(channel.name())) {
                used.add(channel);
            }
        }
        if (used.isEmpty()) {
            throw new InputException(
                    "source",
                    "all of its channels are triggers, or only recorded",
                    "leave at least one for a muscle");
        }
        return new StreamFormat(format.rateHz(), used);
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
                StreamFormat used = withoutAside(format);
                SampleRing ring =
                        new SampleRing(used, RING_SECONDS + plan.lookAheadSeconds(), clock);
                SampleSink onward =
                        used.equals(format) ? ring : new ChannelPicker(format, used, ring);
                RecordingFeed feed = plan.recording() ? new RecordingFeed(format, clock) : null;
                Quantiser counts =
                        new Quantiser(
                                format, feed == null ? List.of(onward) : List.of(feed, onward));
                ArrivalFit fit = new ArrivalFit(times, format.rateHz());
                limit =
                        new SampleLimit(
                                new ArrivalStamper(counts, fit, clock),
                                Math.round(plan.seconds() * format.rateHz()));
                stream = new OpenStream(used, counts, ring, feed, fit);
                settled.countDown();
            }
            return limit;
        }

        @Override
        public void close() {
            settled.countDown();
            source.close();
            OpenStream open = stream;
            if (open != null) {
                open.fit().finish();
            }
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
        public void takenAt(long nanos) {
            // At the limit, the frame that it means may not have been passed on.
            if (left > 0) {
                sink.takenAt(nanos);
            }
        }

        @Override
        public void flush() {
            sink.flush();
        }
    }
}
