package dev.myogate.runtime.output;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.emit.mqtt.Spool;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventWorker;
import org.jspecify.annotations.Nullable;

/** Gives each event an id and puts it in a spool, from which an {@link MqttSender} takes it. */
public final class MqttOutput implements Output {
    private static final long STORE_MILLIS = 3000;

    private final String run;
    private final Spool spool;
    private final MqttSender sender;
    private final EventWorker courier;
    private volatile @Nullable EventJson json;
    private long count;

    public MqttOutput(String name, MqttSender.MqttSettings settings, Spool spool, OutputSite site) {
        run = site.run();
        this.spool = spool;
        sender = new MqttSender(name, settings, spool, site);
        courier =
                new EventWorker(
                        "spool",
                        this::store,
                        () -> {
                            spool.sync();
                            sender.wake();
                        });
        courier.start();
    }

    @Override
    public void begin(StreamFormat format) {
        json = new EventJson(format);
    }

    @Override
    public void event(
            EventKind kind, int channel, long at, long decided, double value, String name) {
        courier.event(kind, channel, at, decided, value, name);
    }

    private void store(
            EventKind kind, int channel, long at, long decided, double value, String name) {
        String fields =
                requireNonNull(json).of(kind, channel, at, decided, value, name).substring(1);
        spool.add(
                "{\"id\":\""
                        + run
                        + "-"
                        + ++count
                        + "\",\"unix_ms\":"
                        + System.currentTimeMillis()
                        + ","
                        + fields);
    }

    @Override
    public void awaitStored() {
        courier.awaitHandled(STORE_MILLIS);
    }

    @Override
    public boolean isUp() {
        return sender.isUp();
    }

    @Override
    public long dropped() {
        return courier.overflows() + spool.dropped();
    }

    @Override
    public void close() {
        courier.close();
        sender.close();
    }
}
