package dev.myogate.runtime.output;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.emit.mqtt.Spool;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.time.Timeline;
import dev.myogate.runtime.event.Alarm;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.event.EventText;
import dev.myogate.runtime.event.EventWorker;
import dev.myogate.runtime.files.Json;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives each event an id and puts it in a spool, from which an {@link MqttSender} takes it. */
public final class MqttOutput implements Output {
    private static final long STORE_MILLIS = 3000;

    /** Stands for the sample of an event that came before the stream. */
    private static final long NO_SAMPLE = Long.MIN_VALUE;

    private final String run;
    private final Timeline timeline;
    private final Clock clock;
    private final Spool spool;
    private final MqttSender sender;
    private final EventWorker courier;
    private final @Nullable LatestFeatures features;
    private volatile @Nullable EventText text;
    private long count;

    public MqttOutput(String name, MqttSender.MqttSettings settings, Spool spool, OutputSite site) {
        run = site.run();
        timeline = site.timeline();
        clock = site.workers().clock();
        this.spool = spool;
        features = settings.features() ? new LatestFeatures(site.plan()) : null;
        sender = new MqttSender(name, settings, spool, features, site);
        courier =
                new EventWorker(
                        name + " spool",
                        this::store,
                        () -> {
                            spool.sync();
                            sender.wake();
                        },
                        site.workers());
        courier.start();
    }

    @Override
    public void begin(StreamFormat format) {
        text = new EventText(format);
        if (features != null) {
            features.begin(format);
        }
    }

    @Override
    public void features(long last, int channel, double[] row) {
        if (features != null) {
            features.putChannel(last, channel, row);
        }
    }

    @Override
    public void window(long last, double[] row) {
        if (features != null) {
            features.putWhole(last, row);
        }
    }

    @Override
    public void event(EventSlot event) {
        courier.event(event);
    }

    @Override
    public void earlyAlarm(Alarm alarm) {
        courier.event(
                new EventSlot()
                        .set(EventKind.ALARM, EventSlot.ALL, NO_SAMPLE, NO_SAMPLE, 0)
                        .labelled(alarm.key()));
    }

    private Map<String, Object> earlyJson(EventSlot event) {
        return Json.object(
                "time_s", 0,
                "decided_s", 0,
                "channel", "*",
                "event", event.kind().key(),
                "value", event.label(),
                "unix_s", EventText.unix(timeline.link().unixAt(clock.nanos() / 1e9)),
                "clock", timeline.link().origin().key());
    }

    private void store(EventSlot event) {
        Map<String, Object> payload =
                Json.object("id", run + "-" + ++count, "unix_ms", System.currentTimeMillis());
        payload.putAll(
                event.at() == NO_SAMPLE
                        ? earlyJson(event)
                        : requireNonNull(text).toJson(event, timeline));
        spool.add(Json.of(payload));
    }

    @Override
    public void awaitStored() {
        courier.awaitHandled(STORE_MILLIS);
    }

    @Override
    public boolean isUp() {
        return sender.isUp() && courier.isUp();
    }

    @Override
    public long dropped() {
        return courier.dropped() + spool.dropped();
    }

    @Override
    public void close() {
        courier.close();
        sender.close();
    }
}
