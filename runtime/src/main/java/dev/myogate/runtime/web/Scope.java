package dev.myogate.runtime.web;

import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.files.Json;
import dev.myogate.runtime.gateway.ChannelStates;
import dev.myogate.runtime.gateway.LiveStream;
import dev.myogate.runtime.pipeline.Observer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The latest traces and markers of a stream. It exists only while someone watches. */
final class Scope implements Observer {
    private static final int MAX_CHANNELS = 64;
    private static final double BUCKET_SECONDS = 0.02;
    private static final int MARKERS = 32;

    private final LiveStream stream;
    private final ChannelStates states;
    private final int id = ThreadLocalRandom.current().nextInt();
    private final int shown;
    private final double rateHz;
    private final long perBucket;

    /** The lowest and highest raw value, and whether the muscle is active. */
    private final BucketRing raw;

    /** The highest output. It trails the raw signal by the stages' look-ahead. */
    private final BucketRing signal;

    private final long[] markedAt = new long[MARKERS];
    private final String[] markerTexts = new String[MARKERS];
    private final AtomicInteger markerCount = new AtomicInteger();

    /**
     * Negative once the last has left: its traces would have a hole, so the next gets a new scope.
     */
    private int viewers;

    Scope(LiveStream stream) {
        this.stream = stream;
        states = stream.channels();
        shown = Math.min(MAX_CHANNELS, states.format().width());
        rateHz = states.format().rateHz();
        perBucket = Math.max(1, Math.round(BUCKET_SECONDS * rateHz));
        raw = new BucketRing(3 * shown, perBucket);
        signal = new BucketRing(shown, perBucket);
    }

    @Override
    public void frame(long index, double[] values) {
        boolean begun = raw.moveTo(index);
        double[] bucket = raw.open();
        int width = shown;
        if (begun) {
            for (int channel = 0; channel < width; channel++) {
                bucket[channel] = Double.POSITIVE_INFINITY;
                bucket[2 * width + channel] = states.isWorking(channel) ? 1 : 0;
            }
        }
        for (int channel = 0; channel < width; channel++) {
            double value = values[channel];
            if (value < bucket[channel]) {
                bucket[channel] = value;
            }
            if (value > bucket[width + channel]) {
                bucket[width + channel] = value;
            }
        }
    }

    @Override
    public void signal(long first, double[][] block, int frames) {
        for (int from = 0, to; from < frames; from = to) {
            signal.moveTo(first + from);
            to = (int) Math.min(frames, from + perBucket - (first + from) % perBucket);
            double[] bucket = signal.open();
            for (int channel = 0; channel < shown; channel++) {
                double[] values = block[channel];
                double highest = bucket[channel];
                for (int i = from; i < to; i++) {
                    highest = values[i] > highest ? values[i] : highest;
                }
                bucket[channel] = highest;
            }
        }
    }

    @Override
    public void event(EventSlot event) {
        if (event.kind() == EventKind.MARKER) {
            int slot = markerCount.get() % MARKERS;
            markedAt[slot] = event.at();
            markerTexts[slot] = event.label();
            markerCount.incrementAndGet();
        }
    }

    /** Returns a new viewer's place, or null if this is not that stream's scope, or has ended. */
    synchronized @Nullable View join(LiveStream wanted) {
        if (viewers < 0 || !stream.equals(wanted)) {
            return null;
        }
        if (viewers++ == 0) {
            stream.watch(this);
        }
        return new View();
    }

    private synchronized void leave() {
        if (--viewers == 0) {
            stream.unwatch(this);
            viewers = -1;
        }
    }

    /** One viewer's place in the traces. */
    final class View implements AutoCloseable {
        private long rawSent;
        private long signalSent;
        private int markersSent;

        boolean shows(@Nullable LiveStream other) {
            return stream.equals(other);
        }

        /**
         * Writes what is new since the last call, as a JSON object. Numbers spelt out would cost
         * more than the pipeline does, so the buckets are little-endian floats in Base64.
         */
        void writeNews(StringBuilder json) {
            long rawEnd = raw.end(), rawFrom = BucketRing.oldest(rawSent, rawEnd);
            long signalEnd = signal.end(), signalFrom = BucketRing.oldest(signalSent, signalEnd);
            rawSent = rawEnd;
            signalSent = signalEnd;
            json.append("{\"id\":").append(id).append(",\"width\":").append(shown);
            json.append(",\"bucket_s\":").append((float) ((double) perBucket / rateHz));
            json.append(",\"raw_from\":")
                    .append(rawFrom)
                    .append(",\"signal_from\":")
                    .append(signalFrom);
            json.append(",\"raw\":\"").append(raw.encode(rawFrom, rawEnd));
            json.append("\",\"signal\":\"")
                    .append(signal.encode(signalFrom, signalEnd))
                    .append('"');
            int markers = markerCount.get();
            if (markers > markersSent) {
                json.append(",\"markers\":").append(Json.of(markersUpTo(markers)));
                markersSent = markers;
            }
            json.append('}');
        }

        private List<Map<String, Object>> markersUpTo(int end) {
            List<Map<String, Object>> markers = new ArrayList<>();
            for (int i = Math.max(markersSent, end - MARKERS / 2); i < end; i++) {
                markers.add(
                        Json.object(
                                "number",
                                i,
                                "time_s",
                                (double) markedAt[i % MARKERS] / rateHz,
                                "text",
                                markerTexts[i % MARKERS]));
            }
            return markers;
        }

        @Override
        public void close() {
            leave();
        }
    }
}
