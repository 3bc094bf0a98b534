package dev.myogate.runtime.output;

import dev.myogate.drivers.emit.mqtt.Broker;
import dev.myogate.drivers.emit.mqtt.Spool;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.LogThrottle;
import dev.myogate.runtime.files.Json;
import dev.myogate.runtime.worker.Threads;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.tinylog.Logger;

/**
 * The thread that talks to the broker. An event leaves the spool only once the broker has answered
 * a later status too, since one that dies forgets what it had acknowledged but not yet passed on.
 */
public final class MqttSender {
    /** Where to publish, and whether features go too. */
    public record MqttSettings(
            String broker, Broker.Access access, String topic, boolean features) {}

    private static final String OFFLINE = "{\"online\":false}";
    private static final long STATUS_NANOS = 5_000_000_000L;
    private static final long RETRY_NANOS = 1_000_000_000;
    private static final long FEATURES_NANOS = 100_000_000;
    private static final long CLOSE_MILLIS = 1000;

    private final MqttSettings settings;
    private final Broker broker;
    private final Spool spool;
    private final Output.OutputSite site;
    private final LogThrottle warnings;
    private final Thread thread;
    private volatile boolean closed;
    private volatile boolean up;
    private long sentBeforeStatus;
    private long nextStatus;
    private long nextFeatures;
    private long nextAttempt = System.nanoTime();
    private Map<String, Object> lastFeatures = Map.of();

    MqttSender(String name, MqttSettings settings, Spool spool, Output.OutputSite site) {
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
        thread = Threads.daemon(name, this::run);
        thread.start();
    }

    private void run() {
        for (boolean last = false; !last; ) {
            last = closed;
            try {
                if (!broker.isConnected() && !last && System.nanoTime() - nextAttempt >= 0) {
                    connect();
                }
                up = broker.isConnected();
                if (up) {
                    send(last);
                }
            } catch (DeviceException e) {
                up = false;
                warnings.warn(String.valueOf(e.getMessage()), "", e.remedy());
                broker.disconnect();
                nextAttempt = System.nanoTime() + RETRY_NANOS;
            }
            if (!closed && !(up && spool.waiting() > 0)) {
                LockSupport.parkNanos((up && settings.features()) ? FEATURES_NANOS : RETRY_NANOS);
            }
        }
        spool.close();
    }

    private void connect() {
        spool.rewind();
        broker.connect();
        sentBeforeStatus = spool.position();
        nextStatus = System.nanoTime();
        nextFeatures = nextStatus;
        Logger.info("{}: connected", thread.getName());
    }

    private void send(boolean last) {
        do {
            broker.publish(settings.topic() + "/events", spool.next(Broker.MAX_BATCH), 1, false);
        } while (last && spool.waiting() > 0);
        if (last) {
            broker.publish(settings.topic() + "/status", List.of(OFFLINE), 1, true);
            spool.confirm(spool.position());
            broker.leave();
        } else {
            sendStatusAndFeatures(System.nanoTime());
        }
    }

    private void sendStatusAndFeatures(long now) {
        if (now - nextStatus >= 0) {
            nextStatus = now + STATUS_NANOS;
            Map<String, Object> status = Json.object("online", true);
            status.putAll(site.status().get());
            broker.publish(settings.topic() + "/status", List.of(Json.of(status)), 1, true);
            spool.confirm(sentBeforeStatus);
            sentBeforeStatus = spool.position();
        }
        if (settings.features() && now - nextFeatures >= 0) {
            nextFeatures = now + FEATURES_NANOS;
            Map<String, Object> features = site.features().get();
            if (!features.equals(lastFeatures) && !features.isEmpty()) {
                broker.publish(
                        settings.topic() + "/features", List.of(Json.of(features)), 0, false);
            }
            lastFeatures = features;
        }
    }

    void wake() {
        LockSupport.unpark(thread);
    }

    boolean isUp() {
        return up;
    }

    void close() {
        closed = true;
        Threads.finish(thread, CLOSE_MILLIS);
        if (spool.waiting() > 0) {
            Logger.warn(
                    "{}: {} events stay in the spool for the next run",
                    thread.getName(),
                    spool.waiting());
        }
    }
}
