package dev.myogate.runtime.outlet;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.StreamFormat;
import dev.myogate.drivers.device.DeviceException;
import dev.myogate.drivers.device.Warnings;
import dev.myogate.drivers.outlet.Datagrams;
import dev.myogate.drivers.outlet.Osc;
import dev.myogate.runtime.pipeline.EventKind;
import dev.myogate.runtime.relay.Courier;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Sends each event as a datagram: of JSON, or of OSC under an address. */
public final class DatagramOutlet implements Outlet {
    private final Datagrams datagrams;
    private final @Nullable String oscAddress;
    private final Warnings warnings;
    private final Courier courier;
    private final AtomicLong failures = new AtomicLong();
    private volatile @Nullable StreamFormat format;
    private volatile boolean up = true;
    private @Nullable EventJson json;

    public DatagramOutlet(String name, Datagrams datagrams, @Nullable String oscAddress) {
        this.datagrams = datagrams;
        this.oscAddress = oscAddress;
        warnings = new Warnings(name);
        courier = new Courier(name, this::send, this::prepare);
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
