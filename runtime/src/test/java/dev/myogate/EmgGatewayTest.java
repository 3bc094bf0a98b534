package dev.myogate;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class EmgGatewayTest {
    private static final String GRIP = "control = [{name = 'grip', when = 'held'}]\n";
    private static final Duration STALL = Duration.ofSeconds(1);

    @TempDir Path folder;
    private final List<Event> events = new CopyOnWriteArrayList<>();
    private volatile double level = Double.NaN;

    private EmgGateway.Setup setup(String more) throws IOException {
        String common =
                "dashboard = {enabled = false}\nrecording = {folder = 'kept'}\ndetector = {}\n";
        return EmgGateway.from(Files.writeString(folder.resolve("c.toml"), common + more));
    }

    private static void pushAtTheirRate(EmgGateway gateway, double[][] frames)
            throws InterruptedException {
        long start = System.nanoTime();
        for (int i = 0; i < frames.length; i++) {
            TimeUnit.NANOSECONDS.sleep(start + i * 1_000_000L - System.nanoTime());
            gateway.push(frames[i]);
        }
    }

    private static void until(BooleanSupplier done) throws InterruptedException {
        while (!done.getAsBoolean()) {
            Thread.sleep(5);
        }
    }

    @Test
    void codeThatHangsOrThrowsHoldsUpNeitherTheRecordingNorTheSafeState() throws Exception {
        CompletableFuture<Boolean> freed = new CompletableFuture<>();
        EmgGateway gateway =
                setup(GRIP)
                        .source(1000, 1024, "a")
                        .onEvent(event -> freed.join())
                        .onEvent(
                                event -> {
                                    events.add(event);
                                    throw new IllegalStateException("a listener's fault");
                                })
                        .output(List.of("grip"), STALL, levels -> freed.join())
                        .output(
                                List.of("grip"),
                                STALL,
                                levels -> {
                                    throw new IllegalStateException("an output's fault");
                                })
                        .output(List.of("grip"), STALL, levels -> level = levels[0])
                        .start();
        try (gateway) {
            gateway.gap(500);
            pushAtTheirRate(gateway, Recordings.bursts(1000, 2.5, 1, 1));
            until(() -> level == 1);
            until(() -> Double.isNaN(level));
        } finally {
            freed.complete(true);
        }
        assertThat(events)
                .extracting(Event::kind)
                .containsSubsequence(Event.Kind.GAP, Event.Kind.ONSET, Event.Kind.OFFSET);
        assertThat(folder.resolve("kept/events.csv")).content().contains("onset", "offset");
        assertThat(Files.size(folder.resolve("kept/raw-0001.bdf"))).isGreaterThan(3 * 2500);
        assertThatIllegalStateException().isThrownBy(() -> gateway.push(1));
        assertThatIllegalStateException().isThrownBy(() -> gateway.arm(true));
    }

    @Test
    void runsTheConfigsSourceAndIsArmedAndGivenAnotherModel() throws Exception {
        try (EmgGateway gateway =
                setup(
                                GRIP
                                        + "source = {type = 'simulator', channels = 1}\nsafety = {armed = false}")
                        .output(List.of("grip"), STALL, levels -> level = levels[0])
                        .onEvent(events::add)
                        .start()) {
            assertThatIllegalStateException().isThrownBy(() -> gateway.push(1));
            until(() -> !events.isEmpty());
            assertThat(level).isNaN();
            gateway.arm(true);
            assertThatThrownBy(() -> gateway.swapModel(folder.resolve("absent")))
                    .isInstanceOf(MyogateException.class)
                    .hasMessageContaining("no such file");
            gateway.swapModel(StreamListenersTest.MODEL);
            until(() -> !Double.isNaN(level));
            until(() -> events.stream().anyMatch(event -> event.kind() == Event.Kind.RELOAD));
        }
        assertThat(level).isNaN();
    }

    @Test
    void feedsTheConfigsOutputsAndServesItsPage() throws Exception {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, loopback)) {
            port = free.getLocalPort();
        }
        try (DatagramSocket peer = new DatagramSocket(0, loopback)) {
            peer.setSoTimeout(20_000);
            Path config =
                    Files.writeString(
                            folder.resolve("c.toml"),
                            "recording = {enabled = false}\ndetector = {}\n"
                                    + ("dashboard = {port = " + port + "}\n")
                                    + ("output = [{type = 'udp', port = "
                                            + peer.getLocalPort()
                                            + "}]"));
            try (EmgGateway gateway = EmgGateway.from(config).source(1000, 1024, "a").start()) {
                pushAtTheirRate(gateway, Recordings.bursts(1000, 2.5, 1, 1));
                DatagramPacket packet = new DatagramPacket(new byte[500], 500);
                peer.receive(packet);
                assertThat(new String(packet.getData(), UTF_8)).contains("onset");
                try (InputStream page =
                        URI.create("http://127.0.0.1:" + port + "/")
                                .toURL()
                                .openConnection(Proxy.NO_PROXY)
                                .getInputStream()) {
                    assertThat(new String(page.readAllBytes(), UTF_8)).contains("myogate");
                }
            }
        }
    }

    @Test
    void refusesMistakesAndLeavesTheFolderFree() throws IOException {
        assertThatThrownBy(setup("")::start)
                .isInstanceOf(MyogateException.class)
                .hasMessageContaining("no [source]");
        assertThatThrownBy(setup("source = {type = 'simulator'}").source(1000, 1, "a")::start)
                .hasMessageContaining("remove one or the other");
        assertThatThrownBy(
                        setup(GRIP)
                                        .source(1000, 1, "a")
                                        .output(List.of("grab"), STALL, levels -> {})
                                ::start)
                .hasMessageContaining("no control or mode \"grab\"");
        assertThatThrownBy(
                        setup("control = [{name = 'c', when = 'held', channel = 'b'}]")
                                        .source(1000, 1, "a")
                                ::start)
                .isInstanceOf(MyogateException.class)
                .hasMessageContaining("\"b\"");
        EmgGateway.Setup sound = setup("").source(1000, 1, "a");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> sound.output(List.of("c"), Duration.ZERO, levels -> {}));
        try (EmgGateway gateway = sound.start()) {
            assertThatIllegalArgumentException().isThrownBy(() -> gateway.push(1, 2));
        }
    }
}
