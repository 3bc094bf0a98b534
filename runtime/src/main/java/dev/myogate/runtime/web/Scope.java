package dev.myogate.runtime.web;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.runtime.files.Json;
import dev.myogate.runtime.gateway.ChannelStates;
import dev.myogate.runtime.gateway.LiveStream;
import dev.myogate.runtime.pipeline.Observer;
import dev.myogate.runtime.report.Assets;
import dev.myogate.runtime.report.Trace;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The latest traces of a stream, for as long as someone watches. Otherwise it does nothing, and
 * holds nothing.
 */
final class Scope implements Observer {
    private static final int MAX_CHANNELS = 16;
    private static final double BUCKET_SECONDS = 0.02;
    private static final int BUCKETS = 256;

    private record LiveTraces(Trace raw, Trace signal, Trace active) {}

    private final LiveStream stream;
    private final ChannelStates states;
    private final int shown;
    private final long perBucket;
    private final double rateHz;
    private volatile @Nullable LiveTraces traces;
    private int viewers;

    Scope(LiveStream stream) {
        this.stream = stream;
        states = stream.channels();
        StreamFormat format = states.format();
        shown = Math.min(MAX_CHANNELS, format.width());
        rateHz = format.rateHz();
        perBucket = Math.max(1, Math.round(BUCKET_SECONDS * rateHz));
    }

    boolean shows(LiveStream other) {
        return stream.equals(other);
    }

    @Override
    public void frame(long index, double[] values) {
        LiveTraces now = traces;
        for (int channel = 0; now != null && channel < shown; channel++) {
            now.raw().add(index, channel, values[channel]);
            now.active().add(index, channel, states.isWorking(channel) ? 1 : 0);
        }
    }

    @Override
    public void signal(long first, double[][] block, int frames) {
        LiveTraces now = traces;
        for (int i = 0; now != null && i < frames; i++) {
            for (int channel = 0; channel < shown; channel++) {
                now.signal().add(first + i, channel, block[channel][i]);
            }
        }
    }

    synchronized View watch() {
        if (viewers++ == 0) {
            traces =
                    new LiveTraces(
                            new Trace(shown, perBucket, BUCKETS),
                            new Trace(shown, perBucket, BUCKETS),
                            new Trace(shown, perBucket, BUCKETS));
            stream.watch(this);
        }
        return new View(requireNonNull(traces));
    }

    private synchronized void leave() {
        if (--viewers == 0) {
            stream.unwatch(this);
            traces = null;
        }
    }

    /** One viewer's place in the traces. */
    final class View implements AutoCloseable {
        private final LiveTraces watched;
        private long rawSent;
        private long signalSent;

        private View(LiveTraces watched) {
            this.watched = watched;
        }

        boolean shows(@Nullable LiveStream other) {
            return stream.equals(other);
        }

        /**
         * Returns the buckets that are new since the last call. The signal trails by its
         * look-ahead.
         */
        Map<String, Object> news() {
            long rawEnd = watched.raw().newest(), rawFrom = Math.max(rawSent, rawEnd - BUCKETS / 2);
            long signalEnd = watched.signal().newest(),
                    signalFrom = Math.max(signalSent, signalEnd - BUCKETS / 2);
            rawSent = rawEnd;
            signalSent = signalEnd;
            return Json.object(
                    "bucket_s", (double) perBucket / rateHz,
                    "from", rawFrom,
                    "low", watched.raw().lowest(rawFrom, rawEnd),
                    "high", watched.raw().highest(rawFrom, rawEnd),
                    "active", watched.active().highest(rawFrom, rawEnd),
                    "signal_from", signalFrom,
                    "signal", watched.signal().highest(signalFrom, signalEnd),
                    "spectra",
                            IntStream.range(0, shown)
                                    .mapToObj(channel -> Assets.decibels(states.spectrum(channel)))
                                    .toList());
        }

        @Override
        public void close() {
            leave();
        }
    }
}
