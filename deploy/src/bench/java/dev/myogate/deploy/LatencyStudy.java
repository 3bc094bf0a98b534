package dev.myogate.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.link.Pty;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.Waiter;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Prints how long it takes from the bytes of the sample that decides an event, written to a
 * pseudo-terminal, to that event's UDP datagram; and from the last bytes to an actuator's safe
 * text.
 */
final class LatencyStudy {
    private static final int RATE = 1000;
    private static final int SECONDS = 75;
    private static final Pattern DECIDED =
            Pattern.compile("\"decided_s\":([\\d.]+),.*\"(onset|offset)\"");

    private LatencyStudy() {}

    public static void main(String[] args) throws Exception {
        measure(false);
        measure(true);
    }

    private static void measure(boolean troubled) throws Exception {
        Path folder = Files.createTempDirectory("latency");
        Pty board = new Pty(folder.resolve("board")),
                actuator = new Pty(folder.resolve("actuator"));
        Stream.of(board, actuator)
                .forEach(port -> port.connect(new Waiter(Clock.SYSTEM, () -> false)));
        int page = Ports.free();
        AtomicLongArray written = new AtomicLongArray(SECONDS * RATE);
        List<Double> latencies = new CopyOnWriteArrayList<>();
        try (DatagramSocket udp = new DatagramSocket(0, Ports.LOOPBACK)) {
            Files.writeString(
                    folder.resolve("c.toml"),
                    "source = {type = 'lines', port = 'board', rate = 1000, bits = 12}\ndashboard = {port = "
                            + page
                            + "}\n[detector]\n"
                            + "[[output]]\ntype = 'udp'\nport = "
                            + udp.getLocalPort()
                            + "\n[[output]]\ntype = 'serial'\nport = 'actuator'\nsafe = 1\n"
                            + (troubled
                                    ? "[[output]]\ntype = 'mqtt'\nbroker = 'tcp://127.0.0.1:"
                                            + Ports.free()
                                            + "'"
                                    : ""));
            Thread listener = new Thread(() -> listen(udp, written, latencies));
            listener.start();
            try (Product gateway = new Product(folder, Product.LAUNCHER, "run", "c.toml")) {
                gateway.await(() -> board.isInUse() && Ports.answers(page));
                Socket viewer = troubled ? Ports.stuckViewer(page) : new Socket();
                try (viewer) {
                    play(board, actuator, written);
                }
                double safeMs = millisToSafe(actuator, written.get(written.length() - 1));
                List<Double> sorted = latencies.stream().sorted().toList();
                System.out.printf(
                        "%s: %d events, median %.1f ms, p99 %.1f ms, worst %.1f ms; safe %.0f ms after the last sample%n",
                        troubled ? "stuck viewer and dead broker" : "plain",
                        sorted.size(),
                        sorted.get(sorted.size() / 2),
                        sorted.get(sorted.size() * 99 / 100),
                        sorted.get(sorted.size() - 1),
                        safeMs);
            }
        } finally {
            Stream.of(board, actuator).forEach(Pty::disconnect);
        }
    }

    /** Four channels take turns in bursts of 0.4 s, with rest at both ends. */
    private static void play(Pty board, Pty actuator, AtomicLongArray written) {
        Random random = new Random(1);
        long start = System.nanoTime();
        for (int i : IntStream.range(0, written.length()).toArray()) {
            boolean busy = i > 3 * RATE && i < written.length() - RATE;
            byte[] line =
                    IntStream.range(0, 4)
                            .mapToObj(
                                    channel ->
                                            ""
                                                    + Math.round(
                                                            2048
                                                                    + ((busy
                                                                                            && (i
                                                                                                                    + 307
                                                                                                                            * channel)
                                                                                                            % 1230
                                                                                                    < 400)
                                                                                    ? 200
                                                                                    : 10)
                                                                            * random
                                                                                    .nextGaussian()))
                            .collect(Collectors.joining(",", "", "\n"))
                            .getBytes(UTF_8);
            LockSupport.parkNanos(start + i * 1_000_000L - System.nanoTime());
            actuator.poll();
            written.set(i, System.nanoTime());
            board.write(line);
        }
    }

    private static double millisToSafe(Pty actuator, long since) {
        while (!new String(actuator.poll(), UTF_8).contains("1")) {
            LockSupport.parkNanos(200_000);
        }
        return (System.nanoTime() - since) / 1e6;
    }

    private static void listen(
            DatagramSocket udp, AtomicLongArray written, List<Double> latencies) {
        DatagramPacket packet = new DatagramPacket(new byte[500], 500);
        try {
            while (true) {
                udp.receive(packet);
                long now = System.nanoTime();
                Matcher event =
                        DECIDED.matcher(new String(packet.getData(), 0, packet.getLength(), UTF_8));
                if (event.find()) {
                    latencies.add(
                            (now
                                            - written.get(
                                                    (int)
                                                            Math.round(
                                                                    Double.parseDouble(
                                                                                    event.group(1))
                                                                            * RATE)))
                                    / 1e6);
                }
            }
        } catch (IOException closed) {
            // The measurement is over.
        }
    }
}
