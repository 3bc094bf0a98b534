package dev.myogate.runtime.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.myogate.Recordings;
import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.cli.Cli;
import dev.myogate.runtime.config.Config;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
class SeveralSourcesTest {
    @TempDir Path scratch;

    private static String ramp(Path file, int rateHz, int seconds) throws IOException {
        Recordings.write(
                file,
                "x",
                IntStream.range(0, rateHz * seconds)
                        .mapToObj(i -> new double[] {Math.round(10_000.0 * i / rateHz)})
                        .toArray(double[][]::new));
        return "type = 'file'\npath = '" + file.getFileName() + "'\nrate = " + rateHz + "\n";
    }

    private static List<String[]> rows(Path file) throws IOException {
        return Files.readAllLines(file).stream().map(row -> row.split(",", -1)).toList();
    }

    @Test
    void eachKeepsItsSamplesOneThatIsAwayHoldsUpNoOtherAndTheReplayIsExact() throws IOException {
        Path out = scratch.resolve("out");
        String config =
                """
                [[source]]
                name = "arm"
                type = "simulator"
                channels = 1
                [[source]]
                name = "away"
                type = "lines"
                port = "unplugged"
                rate = 500
                bits = 10
                channels = ["emg"]
                [[source]]
                name = "plate"
                decide = false
                %s[detector]
                """
                        .formatted(ramp(scratch.resolve("plate.csv"), 100, 2));
        try (LiveGateway live = new LiveGateway(out, config)) {
            live.pass(0.5);
            live.gateway.mark("go");
            live.await(() -> live.gateway.status().channels().get(0).activations() > 0);
            live.pass(1.5);
            GatewayStatus status = live.gateway.status();
            assertThat(status.channels())
                    .extracting(GatewayStatus.ChannelStatus::name)
                    .containsExactly("arm.ch1", "away.emg");
            assertThat(status.sources().get(1).link()).isEqualTo("waiting");
        }
        Cli.run("process", out, "--config", out.resolve("session.toml"), "--out", scratch)
                .succeeded();
        assertThat(scratch.resolve("events.csv"))
                .hasSameTextualContentAs(out.resolve("events.csv"))
                .content()
                .contains(",arm.ch1,onset,", ",*,marker,go");

        Cli.run("convert", out.resolve("source-plate"), scratch.resolve("own.csv")).succeeded();
        assertThat(rows(scratch.resolve("own.csv")).stream().skip(1).map(row -> row[1]))
                .containsExactlyElementsOf(
                        IntStream.range(0, 200).mapToObj(i -> "" + 100 * i).toList());

        // The ramp is the time since its source began, so on any true axis it rises by 10 a
        // millisecond.
        Cli.run("convert", out, scratch.resolve("all.csv"), "--utc").succeeded();
        List<String[]> all = rows(scratch.resolve("all.csv"));
        assertThat(all.get(0)).containsExactly("time_s", "unix_s", "arm.ch1 (uV)", "plate.x");
        DoubleSummaryStatistics began =
                all.stream()
                        .skip(1)
                        .filter(row -> Math.abs(Double.parseDouble(row[3]) - 10_000) < 9000)
                        .mapToDouble(
                                row ->
                                        Double.parseDouble(row[1])
                                                - Double.parseDouble(row[3]) / 10_000)
                        .summaryStatistics();
        assertThat(began.getCount()).isBetween(1790L, 1810L);
        assertThat(began.getMax() - began.getMin()).isLessThan(0.001);
    }

    @Test
    void theOthersAreRecordedWhileABoardThatMustTellItsChannelsIsAway() throws IOException {
        Path out = scratch.resolve("out");
        try (LiveGateway live =
                new LiveGateway(
                        out,
                        "source = [{name = 'a', type = 'simulator'}, {name = 'b', type = 'chords', port = 'unplugged'}]")) {
            live.await(() -> Files.exists(out.resolve("source-a/raw-0001.bdf")));
            assertThat(live.gateway.status().link()).isEqualTo("waiting");
        }
        Cli.run("convert", out, scratch.resolve("a.csv"), "--utc").succeeded();
        assertThat(rows(scratch.resolve("a.csv"))).hasSizeGreaterThan(400);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            textBlock =
                    """
            source = [{type = 'simulator'}]                                                                    | missing
            source = [{type = 'simulator', name = '../up'}]                                                    | cannot name
            source = [{type = 'simulator', name = 'a'}, {type = 'simulator', name = 'A'}]                      | earlier source
            source = [{type = 'simulator', name = 'a'}, {type = 'simulator', name = 'b', envelope = true}]     | envelopes and raw
            source = [{type = 'simulator', name = 'a', decide = false}]                                        | no source is left
            source = [{type = 'cyton', name = 'a', port = 'x'}, {type = 'cyton', name = 'b', port = 'x'}]      | this port
            trigger = [{channel = 'a'}]                                                                        | missing
            trigger = [{channel = 'a', pin = 4}]                                                               | one of
            output = [{type = 'pulse', pin = 4}, {type = 'gpio', pin = 4}]                                     | earlier output
            """)
    void aMistakeIsNamed(String config, String cause) {
        assertThatThrownBy(() -> Config.parse(config, "c.toml"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}
