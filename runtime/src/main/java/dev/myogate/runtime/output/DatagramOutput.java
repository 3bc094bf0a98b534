package dev.myogate.runtime.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.emit.datagram.Datagrams;
import dev.myogate.drivers.emit.datagram.Osc;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.LogThrottle;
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
    }

    private byte[] encode(EventSlot event) {
        StreamFormat stream = requireNonNull(format);
        text = text == null ? new EventText(stream) : text;
        if (oscAddress == null) {
            return (Json.of(text.toJson(event)) + "\n").getBytes(UTF_8);
        }
        return Osc.message(
                oscAddress + "/" + event.kind().key(),
                List.of(
                        event.channelIn(stream),
                        event.kind().isNamed() ? EventText.wording(event) : event.value(),
                        event.at() / stream.rateHz()));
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
