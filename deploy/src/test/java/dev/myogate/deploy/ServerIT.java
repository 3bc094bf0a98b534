package dev.myogate.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(180)
class ServerIT {
    private static final String TOKEN = "0123456789abcdef";

    @TempDir Path folder;
    private int port;

    @BeforeEach
    void choosePort() throws IOException {
        port = Ports.free();
    }

    private Product start(String source, String dashboard) throws Exception {
        Files.writeString(
                folder.resolve("c.toml"),
                "source = {type = 'simulator', "
                        + source
                        + "}\n[detector]\n[dashboard]\nport = "
                        + port
                        + "\n"
                        + dashboard);
        return new Product(folder, Product.LAUNCHER, "run", "c.toml");
    }

    private boolean isStreaming() throws IOException {
        return Ports.answers(port)
                && Ports.http(port, "GET /health", "").startsWith("HTTP/1.1 200");
    }

    private int status(String request, String body, String... headers) throws IOException {
        return Integer.parseInt(Ports.http(port, request, body, headers).substring(9, 12));
    }

    @Test
    void servesOnlyItsOwnSiteAndFiles() throws Exception {
        try (Product gateway = start("channels = 2", "")) {
            gateway.await(
                    () -> isStreaming() && Files.exists(folder.resolve("recordings/raw-0001.bdf")));
            Files.createSymbolicLink(
                    folder.resolve("recordings/raw-0999.bdf"), folder.resolve("c.toml"));
            assertThat(Ports.http(port, "GET /metrics", ""))
                    .contains(
                            "\nmyogate_streaming 1\n",
                            "myogate_activations_total{channel=\"ch2\"} ");
            assertThat(Ports.http(port, "GET /recordings/raw-0001.bdf", ""))
                    .contains("\r\n\r\n\u00ffBIOSEMI");
            assertThat(Ports.http(port, "GET /recordings", ""))
                    .contains("events.csv")
                    .doesNotContain("0999");
            for (String path : List.of("raw-0999.bdf", "../c.toml", "..%2fc.toml", ".lock")) {
                assertThat(status("GET /recordings/" + path, "")).as(path).isEqualTo(404);
            }
            assertThat(status("GET /status", "", "Host: elsewhere.example")).isEqualTo(403);
            assertThat(status("POST /recording", "stop", "Origin: http://elsewhere.example"))
                    .isEqualTo(403);
            assertThat(status("GET /recording", "stop")).isEqualTo(405);
            assertThat(status("POST /marker", "x".repeat(5000))).isEqualTo(413);
            assertThat(Ports.http(port, "GET /status", "")).contains("\"recording\":\"on\"");
        }
    }

    @Test
    void aTokenGuardsAllButHealthAndStaysOutOfTheSession() throws Exception {
        Files.writeString(folder.resolve("token"), TOKEN + "\n");
        try (Product gateway = start("channels = 1", "token_file = 'token'")) {
            gateway.await(this::isStreaming);
            for (String request :
                    List.of(
                            "GET /",
                            "GET /status",
                            "GET /metrics",
                            "GET /stream",
                            "GET /recordings/events.csv",
                            "POST /marker",
                            "POST /login")) {
                assertThat(status(request, "", "Authorization: Bearer " + TOKEN + "0"))
                        .as(request)
                        .isEqualTo(401);
            }
            assertThat(status("GET /status", "", "Authorization: Bearer " + TOKEN)).isEqualTo(200);
            assertThat(Ports.http(port, "POST /login", TOKEN))
                    .contains("myogate_token=" + TOKEN + "; Path=/; HttpOnly; SameSite=Strict");
            assertThat(status("GET /", "", "Cookie: a=b; myogate_token=" + TOKEN)).isEqualTo(200);
            assertThat(gateway.err() + Files.readString(folder.resolve("recordings/session.toml")))
                    .doesNotContain(TOKEN);
        }
    }

    @Test
    void aBusyPortOnlyDelaysThePageAndRecordingStopsAndStarts() throws Exception {
        ServerSocket squatter = new ServerSocket(port, 1, Ports.LOOPBACK);
        try (Product gateway = start("channels = 1", "")) {
            try (squatter) {
                gateway.await(
                        () ->
                                gateway.out().contains("onset")
                                        && gateway.err().contains("cannot be served"));
            }
            gateway.await(this::isStreaming);
            assertThat(status("POST /recording", "stop")).isEqualTo(204);
            assertThat(status("POST /marker", "unkept")).isEqualTo(409);
            Thread.sleep(1500);
            assertThat(status("POST /recording", "start")).isEqualTo(204);
            gateway.await(() -> Files.exists(folder.resolve("recordings/raw-0002.bdf")));
            gateway.process.destroy();
            assertThat(gateway.exitStatus()).as(gateway.err()).isZero();
        }
        Product.output(folder, Product.LAUNCHER, "process", "recordings", "--out", "replay");
        assertThat(folder.resolve("replay/events.csv"))
                .content()
                .containsPattern(",gap,1\\d\\d\\d\n");
    }

    @Test
    void theDemoTakesAPortAndLeavesNoFiles() throws Exception {
        Path scratch = Files.createDirectory(folder.resolve("scratch"));
        try (Product demo =
                new Product(
                        folder,
                        "env",
                        "TMPDIR=" + scratch,
                        Product.LAUNCHER,
                        "demo",
                        "--port",
                        port)) {
            demo.await(this::isStreaming);
            assertThat(status("POST /marker", "tried")).isEqualTo(204);
            assertThat(Ports.http(port, "GET /recordings/events.csv", "")).contains("marker,tried");
            assertThat(scratch).isNotEmptyDirectory();
            demo.process.destroy();
            assertThat(demo.exitStatus()).isZero();
            assertThat(scratch).isEmptyDirectory();
        }
    }
}
