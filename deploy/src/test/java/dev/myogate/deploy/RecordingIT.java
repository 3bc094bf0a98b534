package dev.myogate.deploy;

import static dev.myogate.deploy.Product.LAUNCHER;
import static dev.myogate.deploy.Product.ROOT;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Our BDF files, as MNE-Python reads them. */
@Timeout(180)
class RecordingIT {
    private static final String PYTHON = "/usr/bin/python3";
    private static final Path READER = ROOT.resolve("deploy/src/test/resources/read_with_mne.py");

    @TempDir Path folder;

    @BeforeEach
    void requireMne() throws Exception {
        try (Product probe = new Product(folder, "sh", "-c", PYTHON + " -c 'import mne'")) {
            Product.require(probe.exitStatus() == 0, "python3-mne");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"KILL", "TERM"})
    void anIndependentReaderGetsValuesUnitsAndAnnotations(String signal) throws Exception {
        Random random = new Random(1);
        List<String> rows =
                IntStream.range(0, 12_000)
                        .mapToObj(
                                i ->
                                        i >= 700 && i < 707
                                                ? "NaN"
                                                : String.format(
                                                        Locale.ROOT,
                                                        "%.4f",
                                                        (i >= 2000 && i < 2600 ? 0.5 : 0.01)
                                                                * random.nextGaussian()))
                        .toList();
        Files.writeString(folder.resolve("in.csv"), "biceps (mV)\n" + String.join("\n", rows));
        Files.writeString(
                folder.resolve("c.toml"),
                "source = {type = 'file', path = 'in.csv', rate = 1259.259}\n[detector]");
        Path raw = folder.resolve("recordings/raw-0001.bdf");
        try (Product gateway = new Product(folder, LAUNCHER, "run", "c.toml", "--markers")) {
            gateway.await(() -> gateway.out().contains("onset"));
            gateway.process.getOutputStream().write("grip é\n".getBytes(UTF_8));
            gateway.process.getOutputStream().flush();
            gateway.await(
                    () ->
                            Files.exists(raw)
                                    && Integer.parseInt(
                                                    new String(
                                                                    Files.readAllBytes(raw),
                                                                    236,
                                                                    8,
                                                                    US_ASCII)
                                                            .strip())
                                            >= 9);
            Product.output(folder, "sh", "-c", "kill -" + signal + " " + gateway.process.pid());
            gateway.exitStatus();
        }
        List<String> lines = Product.output(folder, PYTHON, READER, raw).lines().toList();
        assertThat(lines.get(0)).isEqualTo("biceps mV");
        assertThat(Double.parseDouble(lines.get(1))).isCloseTo(1259.259, within(1e-4));
        assertThat(lines.get(2))
                .startsWith("0.556 0.006 gap|")
                .containsPattern("\\|1\\.5[789]\\d 0.000 onset biceps")
                .contains("marker grip \\xe9", "offset biceps");
        double[] volts =
                lines.stream().skip(3).limit(3000).mapToDouble(Double::parseDouble).toArray();
        double[] expected =
                IntStream.range(0, 3000)
                        .mapToDouble(
                                i ->
                                        1e-3
                                                * Double.parseDouble(
                                                        rows.get(i >= 700 && i < 707 ? 699 : i)))
                        .toArray();
        assertThat(volts).containsExactly(expected, within(1e-9));
        assertThat(Files.readString(folder.resolve("recordings/events.csv")))
                .contains(",gap,7\n", ",onset,", ",offset,")
                .endsWith("\n");
    }
}
