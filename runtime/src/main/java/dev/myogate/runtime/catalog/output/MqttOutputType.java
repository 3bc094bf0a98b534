package dev.myogate.runtime.catalog.output;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.emit.mqtt.Broker;
import dev.myogate.drivers.emit.mqtt.Spool;
import dev.myogate.kernels.dsp.Range;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.output.MqttOutput;
import dev.myogate.runtime.output.MqttSender;
import dev.myogate.runtime.output.OutputPlan;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Secrets;
import dev.myogate.runtime.settings.SmallFile;
import dev.myogate.runtime.settings.Table;
import java.nio.file.Path;
import java.util.List;

/** The {@code mqtt} output. Its credentials are read when it starts, and are never in a config. */
final class MqttOutputType implements OutputType {
    private static final Key<String> BROKER =
            Key.text("broker", "`tcp://HOST:1883` or `ssl://HOST:8883`");
    private static final Key<String> TOPIC =
            Key.text("topic", "What this gateway's topics begin with")
                    .optional("`myogate/HOSTNAME`");
    private static final Key<Path> CA_FILE =
            Key.path(
                            "ca_file",
                            "A PEM file of the authorities to trust. The broker's certificate must name the host")
                    .optional("the system's authorities");
    private static final Key<Path> CREDENTIALS_FILE =
            Key.path(
                            "credentials_file",
                            "A file with the user on one line, and the password on the next. Without it, `MYOGATE_MQTT_USER` and `MYOGATE_MQTT_PASSWORD` give them")
                    .optional();
    private static final Key<Boolean> FEATURES =
            Key.flag("features", "Whether to publish features").byDefault(false);
    private static final Key<Path> SPOOL =
            Key.path("spool", "The folder where events wait for the broker")
                    .optional("in the run's folder");
    private static final Key<Integer> SPOOL_MB =
            Key.whole(
                            "spool_mb",
                            new Range(1, 1024),
                            "How much may wait there. Past that, the oldest events go")
                    .in("MiB")
                    .byDefault(16);

    private static final int MAX_FILE_BYTES = 1 << 20;

    @Override
    public PartSpec spec() {
        return new PartSpec(
                "mqtt",
                "Publishes events, status and features to an MQTT broker",
                Keys.of(BROKER, TOPIC, CA_FILE, CREDENTIALS_FILE, FEATURES, SPOOL, SPOOL_MB));
    }

    @Override
    public OutputPlan plan(Table table) {
        Table keys =
                (table.has(TOPIC)
                                ? table
                                : table.with(TOPIC.name(), "myogate/" + Secrets.hostName()))
                        .located(CA_FILE)
                        .located(CREDENTIALS_FILE)
                        .located(SPOOL);

        String broker = keys.get(BROKER);
        // The address is not quoted, since a wrong one may hold a password.
        if (!broker.matches(
                "(tcp|ssl)://([A-Za-z0-9.-]{1,253}|\\[[0-9A-Fa-f:]{2,45}])(:[1-6]?\\d{1,4})?")) {
            throw keys.error(
                    BROKER,
                    "this is not a broker's address",
                    "write tcp://HOST:1883 or ssl://HOST:8883, and put a login in credentials_file");
        }
        if (keys.has(CA_FILE) && !broker.startsWith("ssl")) {
            throw keys.error(
                    CA_FILE, "the broker's address does not use TLS", "begin it with ssl://");
        }
        String topic = keys.get(TOPIC);
        if (!topic.matches("[\\p{L}\\p{N}_][\\p{L}\\p{N}_ ./:@-]{0,199}") || topic.endsWith("/")) {
            throw keys.error(
                    TOPIC,
                    quote(topic) + " cannot be published under",
                    "use letters, digits and slashes, such as ward3/bed12");
        }
        boolean features = keys.get(FEATURES);
        long spoolBytes = (long) keys.get(SPOOL_MB) << 20;
        String name = "mqtt " + broker + "/" + topic;
        return new OutputPlan(
                name,
                keys.values(),
                plan -> {
                    if (features && plan.features() == null) {
                        throw keys.error(
                                FEATURES,
                                "the pipeline takes none",
                                "add a [features] or a [detector] table");
                    }
                },
                site -> {
                    MqttSender.MqttSettings settings =
                            new MqttSender.MqttSettings(broker, access(keys), topic, features);
                    Path spool =
                            keys.has(SPOOL)
                                    ? keys.get(SPOOL)
                                    : site.folder()
                                            .resolve(
                                                    "spool-"
                                                            + Integer.toHexString(name.hashCode()));
                    return new MqttOutput(name, settings, new Spool(spool, spoolBytes), site);
                });
    }

    private static Broker.Access access(Table keys) {
        List<String> login =
                keys.has(CREDENTIALS_FILE)
                        ? Secrets.lines(keys.get(CREDENTIALS_FILE))
                        : List.of(
                                Secrets.variable("MYOGATE_MQTT_USER"),
                                Secrets.variable("MYOGATE_MQTT_PASSWORD"));
        if (login.size() != 2) {
            throw keys.error(
                    CREDENTIALS_FILE,
                    "it does not have two lines",
                    "put the user on the first, and the password on the second");
        }
        return new Broker.Access(
                login.get(0),
                login.get(1),
                keys.has(CA_FILE)
                        ? SmallFile.read(keys.get(CA_FILE), MAX_FILE_BYTES, "certificate")
                        : new byte[0]);
    }
}
