package dev.myogate.deploy;

import static dev.myogate.deploy.Product.LAUNCHER;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The whole product on a pseudo-terminal, which socat feeds from its stdin. */
@Timeout(120)
class SerialIT {
    @TempDir Path folder;

    @Test
    void aLiveRunGivesTheSameEventsAsTheFile() throws Exception {
        Random random = new Random(1);
        List<String> rows =
                IntStream.range(0, 9000)
                        .mapToObj(
                                i ->
                                        count(random, i % 3000 >= 2000)
                                                + ","
                                                + count(random, i % 4000 >= 2500))
                        .toList();
        assertLiveEqualsFile(rows, "bits = 10");
    }

    @Test
    void soDoesARealRecording() throws Exception {
        Path gait = Product.ROOT.resolveSibling("shared/data/clean/lower-limb/N3_gait.csv.gz");
        Product.require(Files.exists(gait), "../shared/data");
        try (InputStream in = new GZIPInputStream(Files.newInputStream(gait))) {
            assertLiveEqualsFile(
                    new String(in.readAllBytes(), UTF_8).lines().skip(1).toList(),
                    "full_scale = 5");
        }
    }

    @Test
    void anUnpluggedBoardEndsTheActivationAndComesBack() throws Exception {
        Product.requireProgram("socat");
        Random random = new Random(1);
        List<String> rows =
                IntStream.range(0, 2500).mapToObj(i -> count(random, i >= 2000)).toList();
        try (Product gateway = new Product(folder, LAUNCHER, "run", config("bits = 10"))) {
            gateway.await(() -> gateway.err().contains("no such port"));
            for (int plugged = 1; plugged <= 2; plugged++) {
                int times = plugged;
                try (Product board = board(gateway)) {
                    send(board, rows);
                    gateway.await(() -> occurrences(gateway.out(), "onset") == times);
                    board.process.destroy();
                    gateway.await(() -> occurrences(gateway.out(), "offset") == times);
                }
            }
            assertThat(
                            gateway.out()
                                    .lines()
                                    .map(line -> line.replaceAll(".*\"event\":\"(\\w+)\".*", "$1"))
                                    .filter(kind -> !kind.equals("quality")))
                    .containsExactly("onset", "offset", "gap", "onset", "offset");
            gateway.process.destroy();
            assertThat(gateway.exitStatus()).isZero();
            Product.output(
                    folder,
                    LAUNCHER,
                    "process",
                    "recordings",
                    "--config",
                    "recordings/session.toml",
                    "--out",
                    "replay");
            assertThat(folder.resolve("replay/events.csv"))
                    .hasSameTextualContentAs(folder.resolve("recordings/events.csv"));
        }
    }

    private void assertLiveEqualsFile(List<String> rows, String scale) throws Exception {
        Product.requireProgram("socat");
        try (Product gateway =
                        new Product(
                                folder,
                                LAUNCHER,
                                "run",
                                config(scale),
                                "--out",
                                "live",
                                "--seconds",
                                rows.size() / 1000.0);
                Product board = board(gateway)) {
            send(board, rows);
            assertThat(gateway.exitStatus()).as(gateway.err()).isZero();
        }
        Path recording = Files.write(folder.resolve("recording.csv"), rows);
        Product.output(
                folder,
                LAUNCHER,
                "process",
                recording,
                "--config",
                "live/session.toml",
                "--out",
                "file");
        assertThat(Files.readAllLines(folder.resolve("live/events.csv")))
                .hasSizeGreaterThan(10)
                .isEqualTo(Files.readAllLines(folder.resolve("file/events.csv")));
        Product.output(
                folder,
                LAUNCHER,
                "process",
                "live/raw-0001.bdf",
                "--config",
                "live/session.toml",
                "--out",
                "replay");
        assertThat(folder.resolve("replay/events.csv"))
                .hasSameTextualContentAs(folder.resolve("live/events.csv"));
    }

    private Path config(String scale) throws IOException {
        return Files.writeString(
                folder.resolve("board.toml"),
                "[detector]\n[source]\ntype = 'lines'\nport = 'tty'\nrate = 1000\n" + scale);
    }

    /** Plugs a board in, and waits until the gateway has its port open. */
    private Product board(Product gateway) throws Exception {
        Product board = new Product(folder, "socat", "-u", "-", "PTY,link=tty,rawer");
        gateway.await(() -> hasPortOpen(gateway));
        // A board that is sending as the port opens has its first line dropped, as perhaps partial.
        Thread.sleep(300);
        return board;
    }

    /** The log cannot tell, since it says that it is waiting for rows only once a minute. */
    private boolean hasPortOpen(Product gateway) {
        try (Stream<Path> open = Files.list(Path.of("/proc/" + gateway.process.pid() + "/fd"))) {
            Path port = folder.resolve("tty").toRealPath();
            for (Path descriptor : open.toList()) {
                if (Files.readSymbolicLink(descriptor).equals(port)) {
                    return true;
                }
            }
            return false;
        } catch (IOException notYet) {
            return false;
        }
    }

    /** Sends rows in pieces that end anywhere in a line. */
    private static void send(Product board, List<String> rows) throws Exception {
        byte[] bytes = (String.join("\r\n", rows) + "\r\n").getBytes(UTF_8);
        Random random = new Random(2);
        for (int at = 0; at < bytes.length; ) {
            int length = Math.min(bytes.length - at, 1 + random.nextInt(600));
            board.process.getOutputStream().write(bytes, at, length);
            board.process.getOutputStream().flush();
            at += length;
            Thread.sleep(2);
        }
    }

    private static long occurrences(String text, String word) {
        return text.lines().filter(line -> line.contains(word)).count();
    }

    private static String count(Random random, boolean active) {
        return Long.toString(Math.round(512 + (active ? 50 : 4) * random.nextGaussian()));
    }
}
