package dev.myogate.runtime.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.myogate.drivers.store.LocalDisk;
import dev.myogate.drivers.support.Clock;
import dev.myogate.runtime.cli.Cli;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.gateway.Gateway;
import dev.myogate.runtime.gateway.GatewayHost;
import dev.myogate.runtime.gateway.RunOptions;
import dev.myogate.runtime.gateway.SensorSearch;
import dev.myogate.runtime.gateway.StdoutReader;
import dev.myogate.runtime.worker.Workers;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A gateway on the simulator, with its page. */
@Timeout(60)
abstract class ServedGateway {
    @TempDir Path folder;
    final HttpClient client = HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
    volatile boolean broken;
    volatile long skippedNanos;
    final Workers workers =
            new Workers(
                    new Clock() {
                        @Override
                        public long nanos() {
                            if (broken && Thread.currentThread().getName().equals("page request")) {
                                broken = false;
                                throw new IllegalStateException("injected");
                            }
                            return System.nanoTime() + skippedNanos;
                        }

                        @Override
                        public void park(long nanos) {
                            LockSupport.parkNanos(nanos);
                        }
                    });
    final Gateway gateway =
            new Gateway(
                    new GatewayHost(
                            OutputStream.nullOutputStream(),
                            StdoutReader.PIPE,
                            workers,
                            new LocalDisk(),
                            () -> {}));
    CompletableFuture<Boolean> result;
    Dashboard page;
    int port;

    @BeforeEach
    void serve() throws Exception {
        port = freePort();
        page =
                new Dashboard(
                        Config.load(config(2, "")).surroundings().dashboard(),
                        gateway,
                        workers,
                        () ->
                                new SensorSearch(
                                        folder, () -> "unix:path=" + folder.resolve("no-bus")));
        page.start();
        while (workers.status().stream().anyMatch(worker -> worker.name().equals("page"))) {
            Thread.sleep(5);
        }
        start(2, "first");
    }

    Path config(int channels, String more) throws IOException {
        return Files.writeString(
                folder.resolve("c.toml"),
                "source = {type = 'simulator', channels = "
                        + channels
                        + "}\ndashboard = {port = "
                        + port
                        + "}\ndetector = {}\n"
                        + more);
    }

    void start(int channels, String name) throws Exception {
        start(config(channels, ""), name);
    }

    private void start(Path config, String name) throws Exception {
        launch(config, name);
        while (gateway.stream() == null) {
            Thread.sleep(5);
        }
    }

    /** Starts it, and does not wait for a stream. */
    void launch(Path config, String name) {
        gateway.prepare(
                Config.load(config),
                new RunOptions(folder.resolve(name), Double.POSITIVE_INFINITY, null));
        result =
                CompletableFuture.supplyAsync(
                        () -> gateway.run(() -> {}), task -> new Thread(task).start());
    }

    void restart(int channels, String more) throws Exception {
        stop();
        start(config(channels, more), "first");
    }

    JsonElement json(String path, String body) throws Exception {
        return JsonParser.parseString(ask(path, body).body());
    }

    JsonObject awaitStatus(Predicate<JsonObject> condition) throws Exception {
        while (true) {
            JsonObject status = json("/status", null).getAsJsonObject();
            if (condition.test(status)) {
                return status;
            }
            assertThat(result).isNotDone();
            Thread.sleep(20);
        }
    }

    HttpResponse<String> upload(String path, byte[] bytes) throws Exception {
        return client.send(
                HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                        .POST(HttpRequest.BodyPublishers.ofByteArray(bytes))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }

    HttpResponse<byte[]> download(String path) throws Exception {
        return client.send(
                HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path)).build(),
                HttpResponse.BodyHandlers.ofByteArray());
    }

    void stop() {
        gateway.stop();
        assertThat(result.join()).isTrue();
    }

    @AfterEach
    void close() {
        stop();
        page.close();
    }

    HttpResponse<String> ask(String path, String body) throws Exception {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path));
        return client.send(
                (body == null ? request : request.POST(HttpRequest.BodyPublishers.ofString(body)))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }

    /** Sends a request just as it is written, and returns the whole answer. */
    static String raw(Socket socket, String request, String... headers) throws IOException {
        try (socket) {
            String head = request + " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n";
            for (String header : headers) {
                head += header + "\r\n";
            }
            socket.getOutputStream().write((head + "\r\n").getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    /** Runs {@code myogate access} on this gateway's config. */
    Cli access(Object... flags) {
        return Cli.run(
                Stream.concat(Stream.of("access", folder.resolve("c.toml")), Stream.of(flags))
                        .toArray());
    }

    static Socket connect(int port) throws IOException {
        return new Socket(InetAddress.getLoopbackAddress(), port);
    }

    static int freePort() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return free.getLocalPort();
        }
    }

    /** Asks for the stream, and returns the connection with nothing read. */
    static Socket viewer(int port, String query, String header) throws IOException {
        Socket socket = connect(port);
        String request =
                "GET /stream"
                        + query
                        + " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n"
                        + header
                        + "\r\n";
        socket.getOutputStream().write(request.getBytes(UTF_8));
        return socket;
    }

    static String statusOf(Socket socket) throws IOException {
        return new String(socket.getInputStream().readNBytes(12), UTF_8).substring(9);
    }
}
