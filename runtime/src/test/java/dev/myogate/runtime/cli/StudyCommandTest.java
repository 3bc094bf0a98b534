package dev.myogate.runtime.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.drivers.support.Clock;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.gateway.LiveGateway;
import dev.myogate.runtime.web.Dashboard;
import dev.myogate.runtime.worker.Workers;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The study's commands, against a gateway in this JVM. */
@Timeout(60)
class StudyCommandTest {
    @TempDir Path scratch;
    private String url;

    private Cli study(Object... words) {
        return Cli.run(Stream.concat(Stream.of("study", "--url", url), Stream.of(words)).toArray());
    }

    @Test
    void aStudyIsRunListedAndExportedFromTheCommandLine() throws IOException {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        url = "http://127.0.0.1:" + port;
        study("status").refused("no gateway answers", "--url");
        Path out = scratch.resolve("out"), bids = scratch.resolve("bids");
        String config =
                "source = {type = 'simulator', channels = 2}\ndashboard = {port = " + port + "}";
        try (LiveGateway live = new LiveGateway(out, config);
                Dashboard page =
                        new Dashboard(
                                Config.parse(config, "c").surroundings().dashboard(),
                                live.gateway,
                                new Workers(Clock.SYSTEM))) {
            page.start();
            live.pass(0.01);
            live.await(() -> study("status").status() == 0);
            study("participant", "Jo Smith").refused("code", "never a name");
            study("participant", "P7", "--sex", "femal").refused("sex", "female");
            study("muscle", "ch9", "soleus").refused("ch9");
            study("participant", "P7", "--age", 31).succeeded();
            assertThat(study("muscle", "ch1", "soleus", "--side", "right").succeeded())
                    .contains("ch1 right soleus: no maximal");
            study("mvc", "ch1").succeeded();
            live.pass(1);
            assertThat(study("stop").succeeded()).containsPattern("right soleus: .* in P7_mvc_1");
            assertThat(study("start", "P7", "walk").succeeded()).contains("under way: P7_walk_1");
            study("marker", "heel strike").succeeded();
            live.pass(0.2);
            study("pause").succeeded();
            study("stop").refused("no trial");
            study("review", "--discard", "--notes", "tripped").succeeded();
            study("clock").succeeded();
            assertThat(live.gateway.status().clock().origin().isTrusted()).isTrue();
        }
        assertThat(Cli.run("runs", out).succeeded())
                .containsPattern(
                        "run-0001 .* P7\n  P7_mvc_1 .*\n  P7_walk_1 .*\\(discarded\\) tripped\n")
                .doesNotContain("?");
        Cli.run("export", out, "--bids", bids).succeeded();
        assertThat(bids.resolve("sub-P7/emg").toFile().list())
                .hasSize(4)
                .allMatch(name -> name.startsWith("sub-P7_task-mvc_run-1_"));
        Cli.run("export", out, "--bids", bids).refused("not empty");
    }
}
