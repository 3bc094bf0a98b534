package dev.myogate.models.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.models.Needs;
import dev.myogate.models.model.Classifier;
import dev.myogate.models.model.ModelException;
import dev.myogate.models.model.ScoreKind;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Models that real exporters wrote, against the values of their own engines. */
class ConformanceTest {
    private static List<Path> cases(String expect) throws IOException {
        try (Stream<Path> folders = Files.list(Needs.conformanceSet())) {
            return folders.filter(Files::isDirectory)
                    .filter(folder -> note(folder, "expect").equals(expect))
                    .filter(
                            folder ->
                                    !new String(bytes(folder.resolve("case.json")), UTF_8)
                                            .contains("superseded"))
                    .sorted()
                    .toList();
        }
    }

    private static String note(Path folder, String key) {
        Matcher match =
                Pattern.compile("\"" + key + "\": [\\[\\s\"]*([^\",\\n]+)")
                        .matcher(new String(bytes(folder.resolve("case.json")), UTF_8));
        assertThat(match.find()).isTrue();
        return match.group(1);
    }

    private static byte[] bytes(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static byte[] model(Path folder) {
        return bytes(folder.resolve(note(folder, "model")));
    }

    private static double[] numbers(String line) {
        return Arrays.stream(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
    }

    @Test
    void labelsScoresAndTheirKindAreTheEnginesOwn() throws IOException {
        Map<String, ScoreKind> kinds =
                Map.of(
                        "probability",
                        ScoreKind.PROBABILITY,
                        "score",
                        ScoreKind.MARGIN,
                        "pairwise",
                        ScoreKind.PAIRWISE);
        assertThat(cases("evaluate"))
                .isNotEmpty()
                .allSatisfy(
                        folder -> {
                            Classifier model = ModelFormats.read(model(folder));
                            List<String> inputs = Files.readAllLines(folder.resolve("inputs.csv"));
                            List<String> expected =
                                    Files.readAllLines(folder.resolve("expected.csv"));
                            assertThat(model.scoreKind())
                                    .isEqualTo(kinds.get(note(folder, "output")));
                            assertThat(
                                            String.join(
                                                    ",",
                                                    model.scoreKind()
                                                            .headings(
                                                                    model.classes(),
                                                                    model.scoreCount())))
                                    .isEqualTo(expected.get(0).substring("label,".length()));
                            double tolerance = Double.parseDouble(note(folder, "tolerance"));
                            double[] scores = new double[model.scoreCount()];
                            for (int row = 1; row < inputs.size(); row++) {
                                String[] halves = expected.get(row).split(",", 2);
                                int label = model.evaluate(numbers(inputs.get(row)), scores);
                                assertThat(model.classes().get(label)).isEqualTo(halves[0]);
                                double[] wanted = numbers(halves[1]);
                                for (int i = 0; i < scores.length; i++) {
                                    assertThat(scores[i])
                                            .isCloseTo(
                                                    wanted[i],
                                                    within(
                                                            tolerance
                                                                    * Math.max(
                                                                            1,
                                                                            Math.abs(wanted[i]))));
                                }
                                if (model.classes().size() == 2
                                        && model.scoreKind() != ScoreKind.PROBABILITY) {
                                    assertThat(model.probability(scores, label)).isGreaterThan(0.5);
                                }
                            }
                        });
    }

    @Test
    void whatIsNotImplementedIsRefusedByName() throws IOException {
        assertThat(cases("refuse"))
                .isNotEmpty()
                .allSatisfy(
                        folder ->
                                assertThatThrownBy(() -> ModelFormats.read(model(folder)))
                                        .isInstanceOf(ModelException.class)
                                        .hasMessageContaining(
                                                note(folder, "message_contains_any")));
    }

    @Test
    void evaluatingAllocatesNothing() throws IOException {
        com.sun.management.ThreadMXBean threads =
                (com.sun.management.ThreadMXBean)
                        java.lang.management.ManagementFactory.getThreadMXBean();
        assertThat(cases("evaluate"))
                .allSatisfy(
                        folder -> {
                            Classifier model = ModelFormats.read(model(folder));
                            double[] row =
                                    numbers(
                                            Files.readAllLines(folder.resolve("inputs.csv"))
                                                    .get(1));
                            double[] scores = new double[model.scoreCount()];
                            long least = Long.MAX_VALUE;
                            for (int round = 0; round < 20; round++) {
                                long before = threads.getCurrentThreadAllocatedBytes();
                                model.probability(scores, model.evaluate(row, scores));
                                least =
                                        Math.min(
                                                least,
                                                threads.getCurrentThreadAllocatedBytes() - before);
                            }
                            assertThat(least).isZero();
                        });
    }

    @Test
    void aDamagedFileIsRefusedOrRunsButNeverCrashes() throws IOException {
        int trials = Integer.getInteger("damage.trials", 40);
        assertThat(cases("evaluate"))
                .allSatisfy(
                        folder -> {
                            byte[] whole = model(folder);
                            Random random = new Random(whole.length);
                            for (int trial = 0; trial < trials; trial++) {
                                byte[] damaged = whole.clone();
                                for (int i = 0; i <= trial % 3; i++) {
                                    // Headers and parameters are at the two ends.
                                    int at =
                                            random.nextInt(
                                                    Math.min(
                                                            whole.length,
                                                            trial % 2 == 0 ? whole.length : 500));
                                    damaged[random.nextBoolean() ? at : whole.length - 1 - at] =
                                            (byte)
                                                    (random.nextBoolean()
                                                            ? random.nextInt(256)
                                                            : "\0\1\2-0129"
                                                                    .charAt(random.nextInt(8)));
                                }
                                try {
                                    Classifier model = ModelFormats.read(damaged);
                                    double[] scores = new double[model.scoreCount()];
                                    int label =
                                            model.evaluate(
                                                    random.doubles(model.width()).toArray(),
                                                    scores);
                                    model.probability(scores, label);
                                    assertThat(label).isBetween(0, model.classes().size() - 1);
                                } catch (ModelException e) {
                                    assertThat(e.remedy()).isNotEmpty();
                                }
                            }
                            assertThatThrownBy(
                                            () ->
                                                    ModelFormats.read(
                                                            Arrays.copyOf(whole, whole.length / 2)))
                                    .hasMessageContaining("truncated");
                        });
    }
}
