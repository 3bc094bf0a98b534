package dev.myogate.runtime.output;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.link.lsl.LslChannel;
import dev.myogate.drivers.link.lsl.LslHeader;
import dev.myogate.drivers.link.lsl.LslHeader.LslValues;
import dev.myogate.drivers.link.lsl.LslOutlet;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.LogThrottle;
import dev.myogate.drivers.support.Waiter;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventRing;
import dev.myogate.runtime.event.EventSink;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.event.EventText;
import dev.myogate.runtime.files.Json;
import dev.myogate.runtime.files.Numbers;
import dev.myogate.runtime.pipeline.Step;
import dev.myogate.runtime.worker.Job;
import dev.myogate.runtime.worker.Worker;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Sends samples and events by Lab Streaming Layer, each stamped with when it happened. */
public final class LslOutput implements Output {
    /** What a stream holds. */
    public enum LslContent {
        RAW,
        ENVELOPE,
        EVENTS
    }

    /**
     * The streams that are wanted.
     *
     * @param name begins each one's name, as {@code sourceId} begins its id
     * @param json whether events are sent with all their fields
     */
    public record LslOffer(String name, String sourceId, Set<LslContent> contents, boolean json) {}

    private static final long IDLE_NANOS = 50 * Clock.MILLI, RETRY_NANOS = 2 * Clock.SECOND;
    private static final long CLOSE_MILLIS = 1500;

    /** liblsl drops what is still on its way when an outlet closes. */
    private static final long LINGER_MILLIS = 200;

    private static final int VALUE_DECIMALS = 4;

    private final LslOffer offer;
    private final OutputSite site;
    private final Clock clock;
    private final LogThrottle warnings;
    private final Worker worker;
    private final EventRing events = new EventRing();
    private final boolean sendsEvents;
    private final AtomicLong eventsDropped = new AtomicLong();
    private volatile boolean up = true;

    // These are set before the pipeline and the worker start.
    private @Nullable StreamFormat format;
    private @Nullable LslSamples raw;
    private @Nullable LslSamples envelope;
    private int envelopeDegree;

    public LslOutput(LslOffer offer, OutputSite site) {
        this.offer = offer;
        this.site = site;
        clock = site.workers().clock();
        sendsEvents = offer.contents().contains(LslContent.EVENTS);
        warnings = new LogThrottle("lsl " + offer.name(), clock);
        worker = site.workers().create("lsl " + offer.name(), new LslSender());
    }

    @Override
    public void begin(StreamFormat stream) {
        format = stream;
        raw = offer.contents().contains(LslContent.RAW) ? new LslSamples(stream) : null;
        envelope = offer.contents().contains(LslContent.ENVELOPE) ? new LslSamples(stream) : null;
        envelopeDegree = Step.degreeOf(site.plan().get().output());
        worker.start();
    }

    @Override
    public void frame(long index, double[] values) {
        if (raw != null) {
            raw.offer(index, values);
        }
    }

    @Override
    public void signal(long first, double[][] block, int frames) {
        if (envelope != null) {
            envelope.offer(first, block, frames);
        }
        if (raw != null || envelope != null) {
            worker.wake();
        }
    }

    @Override
    public void event(EventSlot event) {
        if (sendsEvents) {
            events.event(event);
            worker.wake();
        }
    }

    /** Returns an event as a short text, which is the same for all that are to be averaged. */
    static String wording(EventSlot event, StreamFormat format) {
        StringBuilder text =
                new StringBuilder(event.kind().key()).append('/').append(event.channelIn(format));
        if (event.kind().isNamed()) {
            text.append('/').append(EventText.wording(event));
        } else if (event.kind() != EventKind.ONSET && event.kind() != EventKind.OFFSET) {
            Numbers.rounded(text.append('/'), event.value(), VALUE_DECIMALS);
        }
        return text.toString();
    }

    @Override
    public boolean isUp() {
        return up && worker.status().up();
    }

    @Override
    public long dropped() {
        return eventsDropped.get();
    }

    @Override
    public void close() {
        worker.stop(CLOSE_MILLIS);
    }

    private final class LslSender implements Job, EventSink {
        private final Map<LslContent, LslOutlet> outlets = new EnumMap<>(LslContent.class);
        private @Nullable EventText text;
        private long retryAt = clock.nanos();
        private long eventsSent;
        private long samplesDropped;

        @Override
        public long work() {
            if (outlets.size() < offer.contents().size() && clock.nanos() - retryAt >= 0) {
                open();
            }
            long offered = events.offered();
            // The first samples can be here just before the timeline knows of them.
            if (up && !Double.isNaN(site.timeline().secondsAt(0))) {
                events.drainTo(this);
                eventsDropped.set(Math.max(eventsDropped.get(), offered - eventsSent));
                tellDrops(send(raw, LslContent.RAW) + send(envelope, LslContent.ENVELOPE));
            }
            return IDLE_NANOS;
        }

        private void open() {
            try {
                for (LslContent content : LslContent.values()) {
                    if (offer.contents().contains(content)) {
                        outlets.computeIfAbsent(content, this::outletFor);
                    }
                }
                up = true;
            } catch (DeviceException e) {
                up = false;
                retryAt = clock.nanos() + RETRY_NANOS;
                warnings.warn(e.getMessage() + "; trying again until it works", "", e.remedy());
            }
        }

        private LslOutlet outletFor(LslContent content) {
            StreamFormat stream = requireNonNull(format);
            boolean texts = content == LslContent.EVENTS;
            String type = texts ? "Markers" : content == LslContent.RAW ? "EMG" : "Envelope";
            int degree = content == LslContent.RAW ? 1 : envelopeDegree;
            List<LslChannel> channels =
                    texts
                            ? List.of(new LslChannel("event", "", "Marker"))
                            : stream.channels().stream()
                                    .map(
                                            own ->
                                                    new LslChannel(
                                                            own.name(),
                                                            raised(own.unit(), degree),
                                                            type))
                                    .toList();
            String suffix = "-" + content.name().toLowerCase(Locale.ROOT);
            return new LslOutlet(
                    new LslHeader(
                            offer.name() + suffix,
                            type,
                            offer.sourceId() + suffix,
                            "",
                            channels.size(),
                            texts ? 0 : stream.rateHz(),
                            texts ? LslValues.STRING : LslValues.FLOAT32),
                    channels);
        }

        private static String raised(String unit, int degree) {
            return (degree == 1 || unit.isEmpty()) ? unit : unit + "^" + degree;
        }

        /** Returns how many of its samples have been dropped so far. */
        private long send(@Nullable LslSamples samples, LslContent content) {
            if (samples == null) {
                return 0;
            }
            samples.sendTo(requireNonNull(outlets.get(content)), site.timeline());
            return samples.dropped();
        }

        private void tellDrops(long total) {
            if (total > samplesDropped) {
                samplesDropped = total;
                warnings.warn(
                        "some samples were not sent",
                        ", " + total + " so far; a recording has them",
                        "send fewer streams, or lighten the machine's load");
            }
        }

        @Override
        public void event(EventSlot event) {
            StreamFormat stream = requireNonNull(format);
            text = text == null ? new EventText(stream) : text;
            String sent =
                    offer.json()
                            ? Json.of(text.toJson(event, site.timeline()))
                            : wording(event, stream);
            LslOutlet outlet = requireNonNull(outlets.get(LslContent.EVENTS));
            eventsSent += outlet.push(sent, site.timeline().secondsAt(event.at())) ? 1 : 0;
        }

        @Override
        public void close() {
            work();
            eventsDropped.set(events.offered() - eventsSent);
            if (outlets.values().stream().anyMatch(LslOutlet::isHeard)) {
                new Waiter(clock, () -> false).pause(LINGER_MILLIS);
            }
            outlets.values().forEach(LslOutlet::close);
        }
    }
}
