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
