package dev.myogate.runtime.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.runtime.config.Config;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
    @TempDir Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "demo", "run", "process", "inspect", "convert", "devices", "emulate", "check",
                "train", "predict", "study", "runs", "export"
            })
    void everyCommandHasHelpWithAnExample(String command) {
        assertThat(Cli.run("--help").succeeded()).contains("  " + command + " ");
        assertThat(Cli.run(command, "--help").succeeded())
                .contains("Example:\n  myogate " + command);
    }

    @Test
    void aMistakeInTheArgumentsIsExplained() {
        Cli.run("proces").refused("did you mean process?");
        Cli.run("process", "in.csv").refused("--out");
        Cli.run("process", "in.csv", "--out", "o", "--rate", "fast").refused("--rate");
        Cli.run("demo", "--seconds", "-1").refused("--seconds");
        Cli.run("run", folder.resolve("absent.toml")).refused("absent.toml", "no such file");
        assertThat(Cli.run().status()).isEqualTo(2);
    }

    @Test
    void devicesPrintsOnlySnippetsThatAreConfigs() {
        for (String snippet :
                Cli.run("devices", "--scan", 0).succeeded().split("(?m)^(?=# )", -1)) {
            assertThat(snippet.isEmpty() || Config.parse(snippet, "snippet").source() != null)
                    .as(snippet)
                    .isTrue();
        }
        assertThat(
                        Config.parse(
                                        Config.sourceTable(
                                                Map.of("type", "myo", "device", "a \"b\"")),
                                        "snippet")
                                .requireSource()
                                .settings())
                .containsEntry("device", "a \"b\"");
        Cli.run("devices", "--scan", -1).refused("--scan");
    }

    @Test
    void checkAddsUpTheDelays() throws IOException {
        Path config =
                Files.writeString(
                        folder.resolve("c.toml"),
                        "stage = [{type = 'tkeo'}, {type = 'moving_average', window = 101}]");
        assertThat(Cli.run("check", config, "--rate", 500).succeeded())
                .containsPattern("tkeo +fixed +2.0 ms")
                .containsPattern("moving_average +fixed +100.0 ms +window 101")
                .containsPattern("total +102.0 ms");
        Cli.run("check", config).refused("--rate");
        Cli.run("run", config).refused("[source]");
    }

    @Test
    void predictPrintsAHeaderThenLabelsAndScores() throws IOException {
        Path model =
                Path.of(
                        System.getProperty("myogate.root"),
                        "models/src/test/resources/exported/lda-bin.onnx");
        Path rows =
                Files.writeString(
                        folder.resolve("rows.csv"), "a,b,c,d,e,f\n1,2,3,4,5,6\n0,0,0,0,0,0\n");
        assertThat(Cli.run("predict", model, rows).succeeded())
                .matches("label,p_\\w+,p_\\w+\n(\\w+,[-.e\\d]+,[-.e\\d]+\n){2}");
        assertThat(
                        Cli.run("predict", model, Files.writeString(rows, "1,2,3,4,5,NaN\n"))
                                .succeeded())
                .endsWith("\n,NaN,NaN\n");
        Cli.run("predict", rows, rows).refused("rows.csv", "ONNX");
        Cli.run("predict", model, Files.writeString(rows, "a,b\n1,2\n"))
                .refused("2 columns", "6 features");
    }

    @Test
    void runReplaysAFileAndKeepsAnEarlierRun() throws IOException {
        Files.writeString(folder.resolve("in.csv"), "emg\n1\n2\nNaN\n3\n");
        Path config =
                Files.writeString(
                        folder.resolve("c.toml"),
                        "source = {type = 'file', path = 'in.csv', rate = 1000}");
        Path out = Files.createDirectory(folder.resolve("out"));
        Files.writeString(out.resolve("events.csv"), "precious");
        assertThat(Cli.run("run", config, "--out", out).succeeded())
                .startsWith(
                        "{\"time_s\":0.002,\"decided_s\":0.003,\"channel\":\"emg\",\"event\":\"gap\",\"value\":1,\"unix_s\":")
                .hasLineCount(1);
        assertThat(out.resolve("events.csv"))
                .hasContent("time_s,decided_s,channel,event,value\n0.002,0.003,emg,gap,1");
        assertThat(out.resolve("earlier-0001/events.csv")).hasContent("precious");
        Cli.run("check", out.resolve("session.toml")).succeeded();
        Cli.run("run", config, "--out", out).succeeded();
        assertThat(out.toFile().list()).contains("raw-0001.bdf", "raw-0002.bdf");
        Files.writeString(config, "\nrecording = {enabled = false}", StandardOpenOption.APPEND);
        Cli.run("run", config, "--out", out).succeeded();
        assertThat(out.resolve("raw-0003.bdf")).doesNotExist();
        Cli.run("run", config, "--out", config).refused("in the way");
        Cli.run("process", folder.resolve("in.csv"), "--rate", 1000, "--out", out)
                .refused("live run");
    }
}
