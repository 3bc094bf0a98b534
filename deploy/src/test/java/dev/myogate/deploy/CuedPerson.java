package dev.myogate.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.link.Pty;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.Waiter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** One muscle behind a serial board, which rests until it is told to squeeze. */
final class CuedPerson implements AutoCloseable {
    private final Pty board;
    private final Random random = new Random(1);
    private final ScheduledExecutorService pace = Executors.newSingleThreadScheduledExecutor();
    private volatile boolean paused;
    private volatile boolean squeezing;

    CuedPerson(Path link) throws IOException {
        board = new Pty(link);
        board.connect(new Waiter(Clock.SYSTEM, () -> false));
    }

    /** Begins to send in real time. */
    void keepTime() {
        var unused = pace.scheduleAtFixedRate(() -> send(10, false), 0, 20, TimeUnit.MILLISECONDS);
    }

    /** Begins to send at up to eight times real time, and follows the cues of a gateway. */
    void follow(int port) {
        var unused =
                pace.scheduleWithFixedDelay(
                        () -> send(120, isCued(port)), 0, 30, TimeUnit.MILLISECONDS);
    }

    private static boolean isCued(int port) {
        try {
            return Ports.http(port, "GET /status", "").contains("  Now ");
        } catch (IOException restarting) {
            return false;
        }
    }

    private void send(int samples, boolean cued) {
        int level = (cued || squeezing) ? 200 : 10;
        StringBuilder lines = new StringBuilder();
        for (int i = 0; i < samples && !paused; i++) {
            lines.append(Math.round(2048 + level * random.nextGaussian())).append('\n');
        }
        board.write(lines.toString().getBytes(UTF_8));
    }

    void pause(boolean on) {
        paused = on;
    }

    void squeeze(boolean on) {
        squeezing = on;
    }

    @Override
    public void close() {
        pace.shutdownNow();
        board.disconnect();
    }
}
