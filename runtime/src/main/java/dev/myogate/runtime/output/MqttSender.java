package dev.myogate.runtime.output;

import dev.myogate.drivers.emit.mqtt.Broker;
import dev.myogate.drivers.emit.mqtt.Spool;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.LogThrottle;
import dev.myogate.runtime.files.Json;
import dev.myogate.runtime.worker.Job;
import dev.myogate.runtime.worker.Worker;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * The worker that talks to the broker. An event leaves the spool only once the broker has answered
 * a later status too, since one that dies forgets what it had acknowledged but not yet passed on.
 */
public final class MqttSender {
    /** Where to publish, and whether features go too. */
    public record MqttSettings(
            String broker, Broker.Access access, String topic, boolean features) {}

    private static final String OFFLINE = Json.of(Json.object("online", false));
    private static final long STATUS_NANOS = 5_000_000_000L;
    private static final long RETRY_NANOS = 1_000_000_000;
    private static final long FEATURES_NANOS = 100_000_000;
    private static final long CLOSE_MILLIS = 1000;

    private final MqttSettings settings;
    private final Broker broker;
    private final Spool spool;
    private final Output.OutputSite site;
    private final LogThrottle warnings;
    private final String name;
    private final @Nullable LatestFeatures features;
    private final Clock clock;
    private final Worker worker;
    private volatile boolean up;

    /** Set once the spool may be the next run's, though the broker still keeps the worker. */
    private volatile boolean closed;

    private long sentBeforeStatus;
    private long nextStatus;
    private long nextFeatures;
    private long nextAttempt;
    private Map<String, Object> lastFeatures = Map.of();

    MqttSender(
            String name,
            MqttSettings settings,
            Spool spool,
            @Nullable LatestFeatures features,
            Output.OutputSite site) {
        this.name = name;
        this.features = features;
        clock = site.workers().clock();
        nextAttempt = clock.nanos();
        this.settings = settings;
        this.spool = spool;
        this.site = site;
        warnings = new LogThrottle(name);
        broker =
                new Broker(
                        settings.broker(),
                        "myogate" + site.run(),
                        settings.access(),
                        settings.topic() + "/status",
                        OFFLINE);
        worker = site.workers().create(name, new BrokerJob());
        worker.start();
    }

    private void exchange(boolean last) {
        try {
            if (!broker.isConnected() && !last && clock.nanos() - nextAttempt >= 0) {
                connect();
            }
            up = broker.isConnected() && !closed;
            if (up) {
                send(last);
            }
        } catch (DeviceException e) {
            warnings.warn(String.valueOf(e.getMessage()), "", e.remedy());
            hangUp();
        }
    }

    private void hangUp() {
        up = false;
        broker.disconnect();
        nextAttempt = clock.nanos() + RETRY_NANOS;
    }

    private void connect() {
        spool.rewind();
        broker.connect();
        sentBeforeStatus = spool.position();
        nextStatus = clock.nanos();
        nextFeatures = nextStatus;
        warnings.recovered("connected");
    }

    private void send(boolean last) {
        do {
            broker.publish(settings.topic() + "/events", spool.next(Broker.MAX_BATCH), 1, false);
        } while (last && spool.waiting() > 0);
        if (last) {
            broker.publish(settings.topic() + "/status", List.of(OFFLINE), 1, true);
            confirm(spool.position());
            broker.leave();
        } else {
            sendStatusAndFeatures(clock.nanos());
        }
    }

    private void sendStatusAndFeatures(long now) {
        if (now - nextStatus >= 0) {
            nextStatus = now + STATUS_NANOS;
            Map<String, Object> status = Json.object("online", true);
            status.putAll(site.status().get());
            broker.publish(settings.topic() + "/status", List.of(Json.of(status)), 1, true);
            confirm(sentBeforeStatus);
            sentBeforeStatus = spool.position();
        }
        if (features != null && now - nextFeatures >= 0) {
            nextFeatures = now + FEATURES_NANOS;
            Map<String, Object> row = features.toJson();
            if (!row.equals(lastFeatures) && !row.isEmpty()) {
                broker.publish(settings.topic() + "/features", List.of(Json.of(row)), 0, false);
            }
            lastFeatures = row;
        }
    }

    private void confirm(long position) {
        if (!closed) {
            spool.confirm(position);
        }
    }

    void wake() {
        worker.wake();
    }

    boolean isUp() {
        return up && worker.status().up();
    }

    void close() {
        worker.stop(CLOSE_MILLIS);
        closed = true;
        spool.close();
        if (spool.waiting() > 0) {
            Logger.warn("{}: {} events stay in the spool for the next run", name, spool.waiting());
        }
    }

    private final class BrokerJob implements Job {
        @Override
        public long work() {
            exchange(false);
            if (up && spool.waiting() > 0) {
                return 0;
            }
            return (up && features != null) ? FEATURES_NANOS : RETRY_NANOS;
        }

        @Override
        public void recover() {
            hangUp();
        }

        @Override
        public void close() {
            try (spool) {
                exchange(true);
                if (closed) {
                    broker.disconnect();
                }
            }
        }
    }
}
