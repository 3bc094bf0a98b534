package dev.myogate.deploy;

import static dev.myogate.deploy.LslLab.DOUBLE;
import static dev.myogate.deploy.LslLab.FLOAT;
import static dev.myogate.deploy.LslLab.STRING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The launcher against the real liblsl. lsl-peer.c says what the other program sends. */
@Timeout(120)
class LslIT {
    private static final String MUSCLE = "B\u00edzeps <&>";

    @TempDir Path folder;
    private LslLab lab;

    @BeforeEach
    void openLab() throws IOException {
        lab = new LslLab(folder);
    }

    @AfterEach
    void closeLab() {
        lab.close();
    }

    private Product run(String out, String tables) throws IOException {
        Path config =
                Files.writeString(
                        folder.resolve(out + ".toml"),
                        tables + "\n[detector]\n[dashboard]\nenabled = false\n");
        return lab.myogate("run", config, "--out", out);
    }

    /** Returns the whole lines that a receiver has printed for samples: a stamp, then values. */
    private static List<List<String>> samples(Product receiver) throws IOException {
        String text = receiver.out();
        return text.substring(0, text.lastIndexOf('\n') + 1)
                .lines()
                .filter(line -> line.startsWith("@\t"))
                .map(line -> List.of(line.substring(2).split("\t", -1)))
                .toList();
    }

    private static double number(List<String> row, int column) {
        return Double.parseDouble(row.get(column));
    }

    private static long count(Product gateway, String text) throws IOException {
        return gateway.out().lines().filter(line -> line.contains(text)).count();
    }

    private void stopAndReplay(Product gateway, String out) throws Exception {
        gateway.process.destroy();
        assertThat(gateway.exitStatus()).as(gateway.err()).isZero();
        Product replay =
                lab.myogateWithoutLibrary(
                        "process", out, "--config", out + "/session.toml", "--out", "replay");
        assertThat(replay.exitStatus()).as(replay.err()).isZero();
        assertThat(folder.resolve("replay/events.csv"))
                .hasSameBinaryContentAs(folder.resolve(out + "/events.csv"));
    }

    @Test
    void aStreamIsReadThroughARestartAndSentOnWithItsTrueTimes() throws Exception {
        Product sender = lab.send("amp", "serial-1", DOUBLE, 1000, "microvolts");
        lab.send("neighbour", "serial-2", FLOAT, 1000, "microvolts");
        Product raw = lab.peer("receive", "arm-raw");
        Product envelope = lab.peer("receive", "arm-envelope");
        Product events = lab.peer("receive", "arm-events");
        Product gateway =
                run(
                        "out",
                        """
                        [source]
                        type = "lsl"
                        source_id = "serial-1"
                        [[output]]
                        type = "lsl"
                        name = "arm"
                        source_id = "bed 3"
                        """);
        gateway.await(() -> samples(raw).size() > 4000 && events.out().contains("offset/*"));
        sender.close();
        gateway.await(() -> gateway.err().contains("the connection was lost"));
        long onsets = count(gateway, "\"onset\"");
        lab.send("amp", "serial-1", DOUBLE, 1000, "microvolts");
        gateway.await(() -> count(gateway, "\"onset\"") >= onsets + 2);
        stopAndReplay(gateway, "out");

        assertThat(raw.out())
                .contains(
                        "<type>EMG</type>",
                        "<source_id>bed 3-raw</source_id>",
                        "<nominal_srate>1000",
                        "<label>B\u00edzeps &lt;&amp;&gt;</label>",
                        "<unit>microvolts</unit>")
                .doesNotContain("tilt");
        assertThat(events.out()).contains("<type>Markers</type>", "<channel_format>string");
        assertTrueTimes(samples(raw));
        assertEventsLieOnTheirSamples(samples(events), samples(raw), samples(envelope));
        assertThat(Files.readAllLines(folder.resolve("out/events.csv")))
                .filteredOn(line -> line.contains(",*,gap,"))
                .map(line -> Integer.parseInt(line.substring(line.lastIndexOf(',') + 1)))
                .hasSizeGreaterThan(5)
                .filteredOn(lost -> lost != 3)
                .as("the one outage")
                .hasSize(1);
    }

    /** Stamps carry the sender's time both ways, so a slow machine does not make them worse. */
    private static void assertTrueTimes(List<List<String>> raw) {
        double[] errors =
                raw.stream()
                        .mapToDouble(row -> 1000 * number(row, 0) - number(row, 2))
                        .map(millis -> Math.abs(Math.IEEEremainder(millis, 100_000)))
                        .sorted()
                        .toArray();
        assertThat(errors[errors.length / 2]).as("the median error in ms").isLessThan(2);
        assertThat(raw).map(row -> number(row, 0)).isSorted().doesNotHaveDuplicates();
        assertThat(raw)
                .map(row -> number(row, 1) * 32)
                .allMatch(steps -> steps == Math.rint(steps));
        assertThat(raw)
                .map(row -> number(row, 1) * 16)
                .anyMatch(steps -> steps != Math.rint(steps));
    }

    private static void assertEventsLieOnTheirSamples(
            List<List<String>> events, List<List<String>> raw, List<List<String>> envelope) {
        assertThat(events).map(row -> row.get(1)).contains("gap/*/3", "onset/" + MUSCLE);
        double offset =
                events.stream()
                        .filter(row -> row.get(1).equals("offset/*"))
                        .mapToDouble(row -> number(row, 0))
                        .filter(stamp -> stamp > number(raw.get(0), 0) + 0.3)
                        .findFirst()
                        .orElseThrow();
        double lastWork =
                raw.stream()
                        .filter(row -> number(row, 0) < offset + 0.5)
                        .filter(row -> Math.abs(number(row, 1)) > 20)
                        .mapToDouble(row -> number(row, 0))
                        .max()
                        .orElseThrow();
        // The detector takes 0.1 s or more to be sure, which must not be part of the stamp.
        assertThat(offset).isCloseTo(lastWork, within(0.09));
        // Triangular noise of 400 uV has an RMS of 163 uV, of which the filters take a little.
        assertThat(envelope.stream().mapToDouble(row -> number(row, 1)).max().orElseThrow())
                .isBetween(130.0, 230.0);
    }

    @Test
    void amongSeveralSourcesOneThatIsNotThereYetHoldsUpNoOther() throws Exception {
        Product gateway =
                run(
                        "out",
                        """
                        [[source]]
                        name = "own"
                        type = "simulator"
                        channels = 1
                        [[source]]
                        name = "lab"
                        type = "lsl"
                        stream_type = "emg"
                        channels = ["arm"]
                        inputs = [1]
                        rate = 1926
                        unit = "uV"
                        """);
        gateway.await(() -> gateway.err().contains("reading own."));
        lab.send("amp", "", FLOAT, 1925.9259, "");
        gateway.await(
                () ->
                        gateway.out()
                                .lines()
                                .anyMatch(
                                        line ->
                                                line.contains("lab.arm")
                                                        && line.contains("offset")));
        stopAndReplay(gateway, "out");

        Product inspect = lab.myogateWithoutLibrary("inspect", "out/source-lab", "--json");
        assertThat(inspect.exitStatus()).as(inspect.err()).isZero();
        assertThat(inspect.out()).contains("1925.9", "uV");
    }

    @Test
    void aStreamThatCannotBeUsedIsRefusedWithARemedy() throws Exception {
        lab.send("words", "w", STRING, 0, "");
        lab.send("whenever", "i", FLOAT, 0, "microvolts");
        lab.send("bare", "b", FLOAT, 100, "");
        assertRefused("stream = 'words'", "holds texts", "fix: name a stream of numbers");
        assertRefused("stream = 'whenever'", "has no regular rate", "fix: name a stream");
        assertRefused("stream = 'bare'", "source.full_scale", "has no unit");
        assertRefused("stream_type = 'EMG'", "3 streams match", "source_id = \"w\"");
    }

    private void assertRefused(String keys, String... words) throws Exception {
        Product gateway = run("refused", "[source]\ntype = 'lsl'\n" + keys);
        assertThat(gateway.exitStatus()).as(gateway.err()).isEqualTo(2);
        assertThat(gateway.err()).contains(words);
    }

    @Test
    void withoutTheLibraryCheckWarnsAndRunRefuses() throws Exception {
        assumeTrue(LslLab.systemPrefix().isEmpty(), "liblsl is among the system's libraries");
        Path example = Product.ROOT.resolve("deploy/examples/lsl.toml");
        Path sending =
                Files.writeString(
                        folder.resolve("sending.toml"),
                        "source.type = 'simulator'\ndashboard.enabled = false\noutput = [{type = 'lsl'}]");
        Product check = lab.myogateWithoutLibrary("check", example);
        Product run = lab.myogateWithoutLibrary("run", sending);
        assertThat(check.exitStatus()).as(check.err()).isZero();
        assertThat(run.exitStatus()).as(run.err()).isEqualTo(2);
        assertThat(Stream.of(check.err(), run.err()))
                .allMatch(text -> text.contains("liblsl cannot be loaded"))
                .allMatch(text -> text.contains("fix: install liblsl"));
    }
}
