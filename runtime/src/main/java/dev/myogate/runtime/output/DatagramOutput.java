package dev.myogate.runtime.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.emit.datagram.Datagrams;
import dev.myogate.drivers.emit.datagram.Osc;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.LogThrottle;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventWorker;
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
    private @Nullable EventJson json;

    public DatagramOutput(
            String name, Datagrams datagrams, @Nullable String oscAddress, OutputSite site) {
        this.datagrams = datagrams;
        this.oscAddress = oscAddress;
        warnings = new LogThrottle(name);
        courier = new EventWorker(name, this::send, this::prepare);
    }

    @Override
    public void begin(StreamFormat stream) {
        format = stream;
        courier.start();
    }

    /** Loads and looks up what the first event would otherwise wait for. */
    private void prepare() {
        if (json == null) {
            encode(EventKind.ONSET, ALL, 0, 0, 0, "");
            attempt(datagrams::open);
        }
    }

    @Override
    public void event(
            EventKind kind, int channel, long at, long decided, double value, String name) {
        courier.event(kind, channel, at, decided, value, name);
    }

    private void send(
            EventKind kind, int channel, long at, long decided, double value, String name) {
        byte[] bytes = encode(kind, channel, at, decided, value, name);
        attempt(() -> datagrams.send(bytes));
        failures.addAndGet(up ? 0 : 1);
    }

    private byte[] encode(
            EventKind kind, int channel, long at, long decided, double value, String name) {
        StreamFormat stream = requireNonNull(format);
        json = json == null ? new EventJson(stream) : json;
        if (oscAddress == null) {
            return (json.of(kind, channel, at, decided, value, name) + "\n").getBytes(UTF_8);
        }
        return Osc.message(
                oscAddress + "/" + kind.key(),
                List.of(
                        channel == ALL ? "*" : stream.channels().get(channel).name(),
                        kind.isNamed() ? name : value,
                        at / stream.rateHz()));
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
        return up;
    }

    @Override
    public long dropped() {
        return courier.overflows() + failures.get();
    }

    @Override
    public void close() {
        courier.close();
        datagrams.close();
    }
}
