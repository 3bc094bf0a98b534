package dev.myogate.runtime.catalog;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.emit.mqtt.Broker;
import dev.myogate.drivers.emit.mqtt.Spool;
import dev.myogate.runtime.output.MqttOutput;
import dev.myogate.runtime.output.MqttSender;
import dev.myogate.runtime.output.OutputPlan;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Secrets;
import dev.myogate.runtime.settings.SmallFile;
import dev.myogate.runtime.settings.Table;
import java.nio.file.Path;
import java.util.List;

/**
 * Reads an {@code mqtt} output. Its credentials are read when it starts, and are never in a config.
 */
final class MqttConfig {
    static final Keys KEYS =
            Keys.of("broker", "topic", "ca_file", "credentials_file", "spool")
                    .with("spool_mb", 16L)
                    .with("features", false);

    private static final int MAX_FILE_BYTES = 1 << 20;

    private MqttConfig() {}

    static OutputPlan read(Table table) {
        String broker = table.text("broker");
        // The address is not quoted, since a wrong one may hold a password.
        if (!broker.matches(
                "(tcp|ssl)://([A-Za-z0-9.-]{1,253}|\\[[0-9A-Fa-f:]{2,45}])(:[1-6]?\\d{1,4})?")) {
            throw table.error(
                    "broker",
                    "this is not a broker's address",
                    "write tcp://HOST:1883 or ssl://HOST:8883, and put a login in credentials_file");
        }
        if (table.has("ca_file") && !broker.startsWith("ssl")) {
            throw table.error(
                    "ca_file", "the broker's address does not use TLS", "begin it with ssl://");
        }
        Table keys =
                absolute(
                        table.has("topic")
                                ? table
                                : table.with("topic", "myogate/" + Secrets.hostName()),
                        "ca_file",
                        "credentials_file",
                        "spool");
        String topic = keys.text("topic");
        if (!topic.matches("[\\p{L}\\p{N}_][\\p{L}\\p{N}_ ./:@-]{0,199}") || topic.endsWith("/")) {
            throw keys.error(
                    "topic",
                    quote(topic) + " cannot be published under",
                    "use letters, digits and slashes, such as ward3/bed12");
        }
        boolean features = keys.flag("features");
        long spoolBytes = (long) keys.integer("spool_mb", 1, 1024) << 20;
        String name = "mqtt " + broker + "/" + topic;
        return new OutputPlan(
                name,
                keys.values(),
                plan -> {
                    if (features && plan.features() == null) {
                        throw keys.error(
                                "features",
                                "the pipeline takes none",
                                "add a [features] or a [detector] table");
                    }
                },
                site -> {
                    MqttSender.MqttSettings settings =
                            new MqttSender.MqttSettings(broker, access(keys), topic, features);
                    Path spool =
                            keys.has("spool")
                                    ? keys.path("spool")
                                    : site.folder()
                                            .resolve(
                                                    "spool-"
                                                            + Integer.toHexString(name.hashCode()));
                    return new MqttOutput(name, settings, new Spool(spool, spoolBytes), site);
                });
    }

    private static Table absolute(Table table, String... paths) {
        Table keys = table;
        for (String key : paths) {
            keys = keys.has(key) ? keys.with(key, keys.path(key).toString()) : keys;
        }
        return keys;
    }

    private static Broker.Access access(Table keys) {
        List<String> login =
                keys.has("credentials_file")
                        ? Secrets.lines(keys.path("credentials_file"))
                        : List.of(
                                Secrets.variable("MYOGATE_MQTT_USER"),
                                Secrets.variable("MYOGATE_MQTT_PASSWORD"));
        if (login.size() != 2) {
            throw keys.error(
                    "credentials_file",
                    "it does not have two lines",
                    "put the user on the first, and the password on the second");
        }
        return new Broker.Access(
                login.get(0),
                login.get(1),
                keys.has("ca_file")
                        ? SmallFile.read(keys.path("ca_file"), MAX_FILE_BYTES, "certificate")
                        : new byte[0]);
    }
}
