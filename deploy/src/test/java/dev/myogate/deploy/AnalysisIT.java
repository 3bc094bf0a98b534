package dev.myogate.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every figure of {@code process} against NumPy and SciPy. */
@Timeout(120)
class AnalysisIT {
    private static final String PYTHON = "/usr/bin/python3";
    private static final String CONFIG =
            """
            stage = [{type = "bandpass"}, {type = "rms", window = 50}, {type = "lowpass", cutoff = 6, order = 3}]
            [detector]
            """;

    @TempDir Path folder;

    @ParameterizedTest
    @CsvSource({"fixed, 1e-5", "float, 1e-8"})
    void theFiguresOfARecordingWithGapsAgree(String arithmetic, String tolerance) throws Exception {
        Product.require(
                Files.isExecutable(Path.of(PYTHON))
                        && new ProcessBuilder(PYTHON, "-c", "import scipy").start().waitFor() == 0,
                "python3-scipy");
        Random random = new Random(7);
        List<String> rows = new ArrayList<>(List.of("a,b"));
        for (int i = 0; i < 25_000; i++) {
            double a = 512 + (i % 3000 >= 2000 ? 60 : 4) * random.nextGaussian();
            double b = (i > 1000 && (i - 400) % 3000 >= 2200 ? 30 : 2) * random.nextGaussian();
            boolean lost = (i >= 4000 && i < 4030) || (i >= 12_900 && i < 13_300);
            rows.add(lost ? "NaN,NaN" : a + "," + b);
        }
        Files.write(folder.resolve("in.csv"), rows);
        Files.writeString(folder.resolve("c.toml"), CONFIG);
        String flags =
                "process in.csv --rate 1000 --config c.toml --zero-phase --cycle-onset a --pair a,b --out out --arithmetic "
                        + arithmetic;
        Product.output(
                folder,
                Stream.concat(Stream.of(Product.LAUNCHER), Stream.of(flags.split(" ", -1)))
                        .toArray());
        Path script = Product.ROOT.resolve("deploy/src/test/resources/analysis.py");
        assertThat(Product.output(folder, PYTHON, script, "in.csv", "out", tolerance))
                .contains("16 bursts and 6 cycles agree");
    }
}
