package dev.myogate.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.drivers.store.LocalDisk;
import dev.myogate.drivers.support.Clock;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.gateway.Gateway;
import dev.myogate.runtime.gateway.GatewayHost;
import dev.myogate.runtime.gateway.RunOptions;
import dev.myogate.runtime.gateway.StdoutReader;
import dev.myogate.runtime.worker.Workers;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Against Mosquitto on loopback, with its own client as the consumer. */
@Timeout(240)
class MqttIT {
    private static final Pattern EVENT =
            Pattern.compile(
                    "(\\S+)/events \\{\"id\":\"(\\w+-\\d+)\",\"unix_ms\":\\d+,\"time_s\":(.*),\"decided_s\":(.*),\"channel\":\"(.*)\",\"event\":\"(.*)\",\"value\":\"?(.*?)\"?,\"unix_s\":[\\d.]+,\"clock\":\"\\w+\"}");

    @TempDir Path folder;
    private int port;

    @BeforeEach
    void requireMosquitto() throws IOException {
        Product.requireProgram("mosquitto");
        Product.requireProgram("mosquitto_sub");
        port = Ports.free();
    }

    private Product broker(String more) throws Exception {
        Files.writeString(
                folder.resolve("broker.conf"),
                "user "
                        + System.getProperty("user.name")
                        + "\nlistener "
                        + port
                        + " 127.0.0.1\n"
                        + (more.isEmpty() ? "allow_anonymous true\n" : more));
        Product broker =
                new Product(
                        folder, Product.program("mosquitto").orElseThrow(), "-c", "broker.conf");
        broker.await(() -> Ports.answers(port));
        return broker;
    }

    private Product consumer(Object... more) throws Exception {
        Product consumer =
                new Product(
                        folder,
                        Stream.concat(
                                        Stream.of(
                                                "mosquitto_sub",
                                                "-h",
                                                "127.0.0.1",
                                                "-p",
                                                port,
                                                "-q",
                                                1,
                                                "-v",
                                                "-t",
                                                "#",
                                                "-t",
                                                "$SYS/broker/version"),
                                        Arrays.stream(more))
                                .toArray());
        consumer.await(() -> consumer.out().contains("$SYS"));
        return consumer;
    }

    private String config(String topic, int seed, String more) {
        return "source = {type = 'simulator', channels = 2, seed = "
                + seed
                + "}\ndashboard = {enabled = false}\n[detector]\n[[output]]\ntype = 'mqtt'\ntopic = '"
                + topic
                + "'\n"
                + (more.contains("broker") ? "" : "broker = 'tcp://127.0.0.1:" + port + "'\n")
                + more;
    }

    /**
     * Returns a topic's events as rows of events.csv, in their order of arrival and each id once.
     */
    private static List<String> rows(String heard, String topic) {
        Set<String> ids = new HashSet<>();
        return heard.lines()
                .map(EVENT::matcher)
                .filter(
                        event ->
                                event.matches()
                                        && event.group(1).equals(topic)
                                        && ids.add(event.group(2)))
                .map(
                        event ->
                                IntStream.rangeClosed(3, 7)
                                        .mapToObj(event::group)
                                        .collect(Collectors.joining(",")))
                .toList();
    }

    private static List<String> stored(Path events) throws IOException {
        return Files.exists(events)
                ? Files.readAllLines(events).stream().skip(1).toList()
                : List.of();
    }

    @Test
    void killingTheBrokerAndThenTheGatewayLosesNothingThatWasStored() throws Exception {
        Files.writeString(folder.resolve("c.toml"), config("bed", 1, "features = true"));
        Path events = folder.resolve("recordings/events.csv");
        String heard;
        try (Product gateway = new Product(folder, Product.LAUNCHER, "run", "c.toml")) {
            try (Product broker = broker("");
                    Product consumer = consumer()) {
                broker.await(
                        () ->
                                consumer.out().contains("offset")
                                        && consumer.out().contains("bed/features {\"time_s\":"));
                heard = consumer.out();
            }
            int before = stored(events).size();
            gateway.await(() -> stored(events).size() > before + 5);
            gateway.process.destroyForcibly().waitFor();
        }
        List<String> promised = stored(events);
        try (Product broker = broker("");
                Product consumer = consumer()) {
            try (Product gateway = new Product(folder, Product.LAUNCHER, "run", "c.toml")) {
                gateway.await(
                        () ->
                                rows(heard + consumer.out(), "bed").size() > promised.size()
                                        && consumer.out().contains("bed/status {\"online\":true"));
            }
            assertThat(rows(heard + consumer.out(), "bed"))
                    .startsWith(promised.toArray(String[]::new));
            broker.await(() -> consumer.out().contains("bed/status {\"online\":false}"));
            try (Product late = consumer()) {
                late.await(() -> late.out().contains("bed/status {\"online\":false}"));
            }
        }
    }

    @Test
    void anAlarmGoesOutAndOutlastsAKill() throws Exception {
        String sound = config("bed", 1, "[alarms]\nbad_electrode = '1 s'");
        Files.writeString(
                folder.resolve("c.toml"),
                sound.replace(
                        "seed = 1",
                        "faults = [{kind = 'flat', channel = 2, start = 0, length = '1 h'}]"));
        try (Product broker = broker("");
                Product consumer = consumer()) {
            try (Product gateway = new Product(folder, Product.LAUNCHER, "run", "c.toml")) {
                broker.await(
                        () ->
                                rows(consumer.out(), "bed").stream()
                                        .anyMatch(
                                                row ->
                                                        row.contains("ch2,alarm,")
                                                                && row.contains("bad_electrode")));
                gateway.await(() -> Files.exists(folder.resolve("recordings/alarms.toml")));
                gateway.process.destroyForcibly().waitFor();
            }
            Files.writeString(folder.resolve("c.toml"), sound);
            try (Product gateway = new Product(folder, Product.LAUNCHER, "run", "c.toml")) {
                gateway.await(
                        () -> consumer.out().contains("\"active\":false,\"acknowledged\":false"));
            }
        }
    }

    @Test
    void fiftyGatewaysShareABroker() throws Exception {
        ExecutorService threads = Executors.newCachedThreadPool();
        try (Product broker = broker("");
                Product consumer = consumer()) {
            List<Callable<Long>> gateways =
                    IntStream.range(0, 50)
                            .<Callable<Long>>mapToObj(i -> () -> runInProcess(i))
                            .toList();
            List<Future<Long>> counts = threads.invokeAll(gateways);
            for (int i : IntStream.range(0, 50).toArray()) {
                long count = counts.get(i).get();
                assertThat(count).isPositive();
                broker.await(
                        () -> consumer.out().contains("bed" + i + "/status {\"online\":false}"));
                assertThat(rows(consumer.out(), "bed" + i)).hasSize((int) count);
            }
        } finally {
            threads.shutdown();
        }
    }

    private long runInProcess(int number) {
        Config config = Config.parse(config("bed" + number, number, ""), "test");
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        Gateway gateway =
                new Gateway(
                        new GatewayHost(
                                printed,
                                StdoutReader.FILE,
                                new Workers(Clock.SYSTEM),
                                new LocalDisk(),
                                () -> {}));
        gateway.prepare(config, new RunOptions(folder.resolve("bed" + number), 8, null));
        gateway.run(() -> {});
        return printed.toString(UTF_8).lines().count();
    }

    @Test
    void logsInOverTlsAndKeepsThePasswordToItself() throws Exception {
        Product.requireProgram("openssl");
        for (String name : List.of("right", "wrong")) {
            Product.output(
                    folder,
                    "openssl",
                    "req",
                    "-x509",
                    "-newkey",
                    "rsa:2048",
                    "-nodes",
                    "-subj",
                    "/CN=" + name,
                    "-addext",
                    "subjectAltName=IP:127.0.0.1",
                    "-keyout",
                    name + ".key",
                    "-out",
                    name + ".pem");
        }
        Product.output(folder, "mosquitto_passwd", "-b", "-c", "passwords", "ward", "sesame");
        try (Product broker =
                broker("certfile right.pem\nkeyfile right.key\npassword_file passwords\n")) {
            for (List<String> attempt :
                    List.of(
                            List.of("wrong", "sesame", "TLS failed"),
                            List.of("right", "sesame?", "refused the login"),
                            List.of("right", "sesame", ": connected"))) {
                Files.writeString(folder.resolve("login"), "ward\r\n" + attempt.get(1) + "\r\n");
                Files.writeString(
                        folder.resolve("c.toml"),
                        config(
                                "bed",
                                1,
                                "broker = 'ssl://127.0.0.1:"
                                        + port
                                        + "'\ncredentials_file = 'login'\nca_file = '"
                                        + attempt.get(0)
                                        + ".pem'"));
                try (Product gateway = new Product(folder, Product.LAUNCHER, "run", "c.toml")) {
                    gateway.await(
                            () ->
                                    gateway.err().contains(attempt.get(2))
                                            && broker.process.isAlive());
                    assertThat(
                                    gateway.err()
                                            + Files.readString(
                                                    folder.resolve("recordings/session.toml")))
                            .doesNotContain("sesame");
                    gateway.process.destroyForcibly().waitFor();
                }
            }
        }
    }
}
