package dev.myogate.runtime.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.Recordings;
import dev.myogate.drivers.link.Pty;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.Waiter;
import dev.myogate.runtime.acquire.TriggerRule;
import dev.myogate.runtime.cli.Cli;
import dev.myogate.runtime.worker.Workers;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class TriggersTest {
    @TempDir Path scratch;

    @Test
    void aSpareChannelsEdgesAreMarkedAtTheirSamplesAndReachNoDetector() throws IOException {
        double[][] frames = Recordings.bursts(1000, 4, 2, 1);
        for (int i = 0; i < frames.length; i++) {
            boolean bounces = i == 3002 || i == 3103;
            frames[i][0] = (i % 300 < 100 && i >= 3000 && i < 3500) != bounces ? 5 : 0;
        }
        Recordings.write(scratch.resolve("in.csv"), "sync,emg", frames);
        Path out = scratch.resolve("out"), replay = scratch.resolve("replay");
        Path config =
                Files.writeString(
                        scratch.resolve("c.toml"),
                        """
                source = {type = "file", path = "in.csv", rate = 1000, channels = ["sync", "emg"]}
                trigger = [{channel = "sync", threshold = 2.5, text = "camera"}]
                dashboard = {enabled = false}
                [detector]
                """);
        Cli.run("run", config, "--out", out).succeeded();
        assertThat(Files.readAllLines(out.resolve("events.csv")))
                .filteredOn(row -> row.contains("marker"))
                .containsExactly("3,3,emg,marker,camera", "3.3,3.3,emg,marker,camera");

        Cli.run("process", out, "--config", out.resolve("session.toml"), "--out", replay)
                .succeeded();
        assertThat(replay.resolve("events.csv")).hasSameTextualContentAs(out.resolve("events.csv"));
        Cli.run("convert", out, scratch.resolve("all.csv")).succeeded();
        assertThat(Files.readAllLines(scratch.resolve("all.csv")).get(0))
                .isEqualTo("time_s,sync,emg");
    }

    @Test
    void anEdgeDoesNotWaitForAMarkerThatIsStuckInTheLog() throws Exception {
        Path out = scratch.resolve("out");
        CompletableFuture<Boolean> stuck = new CompletableFuture<>();
        CompletableFuture<Boolean> freed = new CompletableFuture<>();
        PrintStream log = System.out;
        try (LiveGateway live =
                new LiveGateway(out, "source = {type = 'simulator', channels = 1}")) {
            live.pass(0.1);
            Markers markers = live.gateway.stream().markers();
            Thread typed = new Thread(() -> markers.add("typed"));
            System.setOut(
                    new PrintStream(OutputStream.nullOutputStream(), true, UTF_8) {
                        @Override
                        public void print(String line) {
                            if (line.contains("typed")) {
                                stuck.complete(true);
                                freed.join();
                            }
                        }
                    });
            try {
                typed.start();
                stuck.get(20, TimeUnit.SECONDS);
                CompletableFuture.runAsync(() -> markers.addAtNextSample("edge"))
                        .get(20, TimeUnit.SECONDS);
            } finally {
                freed.complete(true);
                System.setOut(log);
                typed.join();
            }
        }
        assertThat(out.resolve("events.csv")).content().contains("marker,typed", "marker,edge");
    }

    @Test
    void aPinIsTriedUntilItCanBeHadAndItsEdgesAreMarked() throws IOException {
        Path out = scratch.resolve("out");
        CompletableFuture<Consumer<Boolean>> line = new CompletableFuture<>();
        AtomicInteger tries = new AtomicInteger(), releases = new AtomicInteger();
        Triggers.PinWatcher pins =
                (pin, pulledUp, high) -> {
                    if (tries.incrementAndGet() == 1) {
                        throw new DeviceException("busy", "free it");
                    }
                    line.complete(high);
                    return releases::incrementAndGet;
                };
        try (LiveGateway live =
                new LiveGateway(out, "source = {type = 'simulator', channels = 1}")) {
            live.pass(0.1);
            Triggers triggers =
                    new Triggers(live.gateway.stream().markers(), pins, new Workers(Clock.SYSTEM));
            triggers.watchPin(new TriggerRule("", 17, 0, TriggerRule.TriggerEdge.BOTH, 0, "flash"));
            line.join().accept(true);
            line.join().accept(false);
            triggers.close();
            live.await(() -> releases.get() == 1);
        }
        assertThat(out.resolve("events.csv"))
                .content()
                .containsSubsequence("marker,flash high\n", "marker,flash low\n");
    }

    @Test
    void aTrialsStartPulsesAPortAndThePulseIsMarked() throws IOException {
        Assumptions.assumeTrue(Files.exists(Path.of("/dev/ptmx")), "it needs a pseudo-terminal");
        Path out = scratch.resolve("out");
        Pty box = new Pty(scratch.resolve("box"));
        box.connect(new Waiter(Clock.SYSTEM, () -> false));
        StringBuilder heard = new StringBuilder();
        try (LiveGateway live =
                new LiveGateway(
                        out,
                        "source = {type = 'simulator', channels = 1}\noutput = [{type = 'pulse', on = 'H', off = 'L', length = '5 ms', port = '"
                                + scratch.resolve("box")
                                + "'}]")) {
            live.pass(0.1);
            live.gateway.study().start("P1", "jump", "", List.of());
            live.await(() -> heard.append(new String(box.poll(), UTF_8)).length() >= 3);
            live.gateway.study().stop(null, false);
            live.pass(0.2);
            assertThat(heard.append(new String(box.poll(), UTF_8))).hasToString("LHL");
        } finally {
            box.disconnect();
        }
        assertThat(out.resolve("events.csv"))
                .content()
                .containsSubsequence("trial,P1_jump_1\n", "marker,pulse\n", "trial,\n");
    }
}
