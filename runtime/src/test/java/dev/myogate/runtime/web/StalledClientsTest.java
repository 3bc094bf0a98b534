package dev.myogate.runtime.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.myogate.drivers.support.Quietly;
import java.io.RandomAccessFile;
import java.net.Socket;
import java.net.SocketException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StalledClientsTest extends ServedGateway {
    private static final String DOWNLOAD =
            "GET /recordings/raw-0099.bdf HTTP/1.1\r\nHost: localhost\r\n\r\n";

    private final List<Socket> clients = new ArrayList<>();

    @BeforeEach
    void storeALargeRecording() throws Exception {
        try (RandomAccessFile sparse =
                new RandomAccessFile(folder.resolve("first/raw-0099.bdf").toFile(), "rw")) {
            sparse.setLength(1 << 26);
        }
    }

    @AfterEach
    void hangUp() {
        clients.forEach(Quietly::close);
    }

    private String seat(String query) throws Exception {
        Socket socket = viewer(port, query, "");
        clients.add(socket);
        return statusOf(socket);
    }

    /** Phones that leave the network before they ask, while they ask, and while they download. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "GET /sta",
                "POST /marker HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9\r\n\r\ngr",
                DOWNLOAD
            })
    void healthIsAnsweredAmongThem(String sent) throws Exception {

        for (int i = 0; i < 2 * RequestThreads.MAX_REQUESTS + 1; i++) {
            clients.add(connect(port));
            clients.get(i).getOutputStream().write(sent.getBytes(UTF_8));
        }
        assertThat(raw(connect(port), "GET /health")).containsPattern("streaming|lost");
        assertThat(ask("/disarm", "").statusCode()).isEqualTo(204);
    }

    @Test
    void aClientThatTakesNothingIsDropped() throws Exception {
        try (Socket stuck = connect(port)) {
            stuck.getOutputStream().write(DOWNLOAD.getBytes(UTF_8));
            assertThat(statusOf(stuck)).isEqualTo("200");
            assertThatThrownBy(
                            () -> {
                                while (true) {
                                    stuck.getOutputStream().write(0);
                                    Thread.sleep(100);
                                }
                            })
                    .isInstanceOf(SocketException.class);
        }
    }

    @Test
    void aSlowUploadIsKeptWhileRequestsThatStallAreDropped() throws Exception {
        String head = "POST /profiles/slow.toml HTTP/1.1\r\nHost: localhost\r\nContent-Length: ";
        for (String sent : List.of("GET /sta", head.replace("profiles", "models") + "9\r\n\r\n#")) {
            Socket stalled = connect(port);
            clients.add(stalled);
            stalled.setSoTimeout(20_000);
            stalled.getOutputStream().write(sent.getBytes(UTF_8));
        }
        String piece = "#".repeat(8191) + "\n", end = "[[stage]]\ntype = 'rectify'\n";
        int pieces = 14;
        try (Socket phone = connect(port)) {
            String upload = head + (pieces * piece.length() + end.length());
            phone.getOutputStream().write((upload + "\r\n\r\n").getBytes(UTF_8));
            for (int i = 0; i < pieces; i++) {
                phone.getOutputStream().write(piece.getBytes(UTF_8));
                Thread.sleep(500);
            }
            phone.getOutputStream().write(end.getBytes(UTF_8));
            assertThat(statusOf(phone)).isEqualTo("200");
        }
        assertThat(folder.resolve("first/profiles/slow.toml"))
                .hasContent(piece.repeat(pieces) + end);
        for (Socket stalled : clients) {
            assertThat(stalled.getInputStream().read()).isEqualTo(-1);
        }
    }

    @Test
    void aNinthViewerIsRefusedButOneThatComesBackIsNot() throws Exception {
        for (int i = 0; i < StreamRoutes.MAX_VIEWERS; i++) {
            assertThat(seat("?page" + i)).isEqualTo("200");
        }
        assertThat(raw(connect(port), "GET /stream?ninth"))
                .startsWith("HTTP/1.1 503")
                .contains("8 viewers");
        assertThat(seat("?page0")).isEqualTo("200");
        assertThat(new String(clients.get(0).getInputStream().readAllBytes(), UTF_8))
                .as("the old stream ends")
                .contains("data: ");
        clients.get(1).close();
        while (!seat("?ninth").equals("200")) {
            Thread.sleep(50);
        }
    }
}
