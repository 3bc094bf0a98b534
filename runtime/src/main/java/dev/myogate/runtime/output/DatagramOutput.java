package dev.myogate.runtime.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.emit.datagram.Datagrams;
import dev.myogate.drivers.emit.datagram.Osc;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.LogThrottle;
import dev.myogate.drivers.time.Timeline;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.event.EventText;
import dev.myogate.runtime.event.EventWorker;
import dev.myogate.runtime.files.Json;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Sends each event as a datagram: of JSON, or of OSC under an address. */
public final class DatagramOutput implements Output {
    private final Datagrams datagrams;
    private final @Nullable String oscAddress;
    private final Timeline timeline;
    private final LogThrottle warnings;
    private final EventWorker courier;
    private final AtomicLong failures = new AtomicLong();
    private volatile @Nullable StreamFormat format;
    private volatile boolean up = true;
    private @Nullable EventText text;

    public DatagramOutput(
            String name, Datagrams datagrams, @Nullable String oscAddress, OutputSite site) {
        this.datagrams = datagrams;
        this.oscAddress = oscAddress;
        timeline = site.timeline();
        warnings = new LogThrottle(name);
        courier = new EventWorker(name, this::send, this::prepare, site.workers());
    }

    @Override
    public void begin(StreamFormat stream) {
        format = stream;
        courier.start();
    }

    /** Loads and looks up what the first event would otherwise wait for. */
    private void prepare() {
        if (text == null) {
            encode(new EventSlot());
            attempt(datagrams::open);
        }
    }

    @Override
    public void event(EventSlot event) {
        courier.event(event);
    }

    private void send(EventSlot event) {
        byte[] bytes = encode(event);
        attempt(() -> datagrams.send(bytes));
        failures.addAndGet(up ? 0 : 1);
        if (oscAddress != null) {
            byte[] timed = timed(event);
            attempt(() -> datagrams.send(timed));
        }
    }

    private byte[] encode(EventSlot event) {
        StreamFormat stream = requireNonNull(format);
        text = text == null ? new EventText(stream) : text;
        if (oscAddress == null) {
            return (Json.of(text.toJson(event, timeline)) + "\n").getBytes(UTF_8);
        }
        return Osc.message(
                oscAddress + "/" + event.kind().key(),
                List.of(event.channelIn(stream), valueOf(event), event.at() / stream.rateHz()));
    }

    /** A message of its own, since receivers match a message by the types of all its arguments. */
    private byte[] timed(EventSlot event) {
        return Osc.message(
                oscAddress + "/timed",
                List.of(
                        event.kind().key(),
                        event.channelIn(requireNonNull(format)),
                        valueOf(event),
                        new Osc.TimeTag(timeline.unixAt(event.at()))));
    }

    private static Object valueOf(EventSlot event) {
        return event.kind().isNamed() ? EventText.wording(event) : event.value();
    }

    private void attempt(Runnable action) {
        try {
            action.run();
            up = true;
        } catch (DeviceException e) {
            up = false;
            warnings.warn(String.valueOf(e.getMessage()), "", e.remedy());
        }
    }

    @Override
    public boolean isUp() {
        return up && courier.isUp();
    }

    @Override
    public long dropped() {
        return courier.dropped() + failures.get();
    }

    @Override
    public void close() {
        courier.close();
        datagrams.close();
    }
}
