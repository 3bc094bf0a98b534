package dev.myogate.runtime.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.drivers.store.LocalDisk;
import dev.myogate.drivers.support.Clock;
import dev.myogate.runtime.cli.Cli;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.gateway.Gateway;
import dev.myogate.runtime.gateway.GatewayHost;
import dev.myogate.runtime.gateway.RunOptions;
import dev.myogate.runtime.gateway.StdoutReader;
import dev.myogate.runtime.worker.Workers;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A gateway on the simulator, with its page. */
@Timeout(60)
class GatewayPageTest {
    @TempDir Path folder;
    private final HttpClient client =
            HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
    private volatile boolean broken;
    private final Workers workers =
            new Workers(
                    new Clock() {
                        @Override
                        public long nanos() {
                            if (broken && Thread.currentThread().getName().equals("page request")) {
                                broken = false;
                                throw new IllegalStateException("injected");
                            }
                            return System.nanoTime();
                        }

                        @Override
                        public void park(long nanos) {
                            LockSupport.parkNanos(nanos);
                        }
                    });
    private final Gateway gateway =
            new Gateway(
                    new GatewayHost(
                            OutputStream.nullOutputStream(),
                            StdoutReader.PIPE,
                            workers,
                            new LocalDisk(),
                            () -> {}));
    private CompletableFuture<Boolean> result;
    private Dashboard page;
    private int port;

    @BeforeEach
    void serve() throws Exception {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        page =
                new Dashboard(
                        Config.load(config(2, "")).surroundings().dashboard(), gateway, workers);
        page.start();
        while (workers.status().stream().anyMatch(worker -> worker.name().equals("page"))) {
            Thread.sleep(5);
        }
        start(2, "first");
    }

    private Path config(int channels, String more) throws IOException {
        return Files.writeString(
                folder.resolve("c.toml"),
                "source = {type = 'simulator', channels = "
                        + channels
                        + "}\ndashboard = {port = "
                        + port
                        + "}\ndetector = {}\n"
                        + more);
    }

    private void start(int channels, String name) throws Exception {
        gateway.prepare(
                Config.load(config(channels, "")),
                new RunOptions(folder.resolve(name), Double.POSITIVE_INFINITY, null));
        result =
                CompletableFuture.supplyAsync(
                        () -> gateway.run(() -> {}), task -> new Thread(task).start());
        while (gateway.stream() == null) {
            Thread.sleep(5);
        }
    }

    private void stop() {
        gateway.stop();
        assertThat(result.join()).isTrue();
    }

    @AfterEach
    void close() {
        stop();
        page.close();
    }

    private HttpResponse<String> ask(String path, String body) throws Exception {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path));
        return client.send(
                (body == null ? request : request.POST(HttpRequest.BodyPublishers.ofString(body)))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }

    @Test
    void theGatewayAndItsPageOutliveARun() throws Exception {
        assertThat(ask("/status", null).body()).contains("\"ch2\"").doesNotContain("\"ch3\"");
        stop();
        assertThat(ask("/status", null).body()).startsWith("{\"link\":\"waiting\",\"channels\":[]");
        assertThat(ask("/marker", "between").statusCode()).isEqualTo(409);
        start(3, "second");
        assertThat(ask("/status", null).body()).contains("\"ch3\"");
    }

    @Test
    void aMarkerIsOnTheDiskOnceItIsAccepted() throws Exception {
        assertThat(ask("/marker", "grip, hard").statusCode()).isEqualTo(204);
        assertThat(folder.resolve("first/events.csv"))
                .content()
                .contains(",*,marker,\"grip, hard\"\n");
    }

    @Test
    void theStatusGivesTheDelayThatCheckGives() {
        String total =
                Cli.run("check", folder.resolve("c.toml"))
                        .succeeded()
                        .replaceFirst("(?s).*?total +([\\d.]+) ms.*", "$1");
        assertThat(gateway.status().stream().delayMs())
                .isGreaterThan(50)
                .isCloseTo(Double.parseDouble(total), within(0.05));
    }

    @Test
    void aCalibrationTakesTheConfigThatWasLastLoaded() throws Exception {
        gateway.reload(config(2, "stage = [{type = 'highpass', cutoff = 33}]"));
        assertThat(ask("/calibration", "open").statusCode()).isEqualTo(204);
        assertThat(gateway.calibration().recipe().plan(1000).output().settings())
                .containsEntry("cutoff", 33L);
    }

    @Test
    void onlyAModelWithClustersCanBeAdapted() throws Exception {
        assertThat(ask("/status", null).body()).contains("\"adaptable\":false");
        assertThat(ask("/calibration/adapt", "").statusCode()).isBetween(400, 409);
    }

    @Test
    void aViewerDisarmsAndArms() throws Exception {
        assertThat(ask("/status", null).body()).contains("\"armed\":true,\"dry_run\":false");
        assertThat(ask("/disarm", null).statusCode()).isEqualTo(405);
        assertThat(ask("/disarm", "").statusCode()).isEqualTo(204);
        assertThat(ask("/status", null).body()).contains("\"armed\":false");
        assertThat(ask("/metrics", null).body()).contains("myogate_armed 0");
        assertThat(ask("/arm", "").statusCode()).isEqualTo(204);
        assertThat(gateway.status().armed()).isTrue();
    }

    @Test
    void aFaultInARouteIsAnswered() throws Exception {
        broken = true;
        assertThat(ask("/status", null).statusCode()).isEqualTo(500);
        assertThat(ask("/status", null).statusCode()).isEqualTo(200);
    }
}
