package dev.myogate.drivers.sensor.lines;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.support.Decimals;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.tinylog.configuration.Configuration;

/**
 * Prints real recordings as a sketch would, and counts the good rows that are rejected and the
 * damaged ones that get through. Takes folders that each have an index.csv of gzipped recordings.
 */
final class DamageStudy {
    private static final double DAMAGED_SHARE = 0.01;
    private static final int REST_ROWS = 20_000;

    /** Each takes a value from -1 to 1, where 1 is the channel's peak. */
    private static final Map<String, DoubleFunction<String>> STYLES =
            new TreeMap<>(
                    Map.of(
                            "10 bits", x -> count(512 + 511 * x, 1023),
                            "12 bits", x -> count(2048 + 2047 * x, 4095),
                            "10 bits, clipped", x -> count(512 + 2047 * x, 1023),
                            "10 bits, rectified", x -> count(1023 * Math.abs(x), 1023),
                            "signed counts", x -> Long.toString(Math.round(2047 * x)),
                            "signed decimals", x -> decimal(x).toPlainString(),
                            "signed, trimmed",
                                    x -> decimal(x).stripTrailingZeros().toPlainString()));

    private final Random random = new Random(1);
    private final Map<String, long[]> tallies = new TreeMap<>();

    public static void main(String[] args) throws IOException {
        Configuration.set("level", "off");
        DamageStudy study = new DamageStudy();
        int files = 0;
        for (String folder : args) {
            List<String> index = Files.readAllLines(Path.of(folder, "index.csv"));
            for (String entry : index.subList(1, index.size())) {
                String[] cells = entry.split(",", -1);
                study.measure(Path.of(folder, cells[0]), Double.parseDouble(cells[1]));
                files++;
            }
        }
        System.out.println(files + " recordings");
        study.tallies.forEach((what, n) -> System.out.println(what + ": " + n[0] + " of " + n[1]));
    }

    private static String count(double value, int most) {
        return Long.toString(Math.max(0, Math.min(most, Math.round(value))));
    }

    private static BigDecimal decimal(double x) {
        return BigDecimal.valueOf(Math.round(25_000 * x), 4).setScale(4, RoundingMode.UNNECESSARY);
    }

    private void measure(Path file, double rateHz) throws IOException {
        for (double[] channel : read(file)) {
            STYLES.forEach(
                    (style, print) -> {
                        List<String> rows = Arrays.stream(channel).mapToObj(print).toList();
                        keep("rejected, clean link, " + style, rows, rateHz, false);
                        keep("rejected, damaging link, " + style, rows, rateHz, true);
                        // These recordings begin with 2 s of rest.
                        if (file.getParent().endsWith("modulated")) {
                            damage(style, rows.subList(0, (int) (2 * rateHz)), rateHz);
                        }
                    });
        }
    }

    /** Returns each channel without its mean, and with a peak of 1. */
    private static List<double[]> read(Path file) throws IOException {
        List<String[]> rows;
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
            String text = new String(in.readAllBytes(), UTF_8);
            rows = text.lines().skip(1).map(line -> line.split(",", -1)).toList();
        }
        List<double[]> channels = new ArrayList<>();
        for (int column : IntStream.range(0, rows.get(0).length).toArray()) {
            double[] x = rows.stream().mapToDouble(row -> Decimals.parse(row[column])).toArray();
            DoubleSummaryStatistics all = Arrays.stream(x).summaryStatistics();
            double mean = all.getAverage();
            double peak = Math.max(all.getMax() - mean, mean - all.getMin());
            if (peak > 0) {
                channels.add(Arrays.stream(x).map(value -> (value - mean) / peak).toArray());
            }
        }
        return channels;
    }

    /** A garbled line now and then has the link distrusted all the time. */
    private void keep(String what, List<String> rows, double rateHz, boolean garbled) {
        Printout board = board(what, rateHz);
        board.rows(rows.size(), i -> rows.get(i) + (garbled && i % 1000 == 99 ? "\n?" : "")).run();
        tally(what, rows.size() - board.values(0).size(), rows.size());
    }

    /** A damaged row is harmful if it reads as over twice as far out as any true one. */
    private void damage(String style, List<String> rest, double rateHz) {
        DoubleSummaryStatistics range =
                rest.stream().mapToDouble(Decimals::parse).summaryStatistics();
        double half = (range.getMax() - range.getMin()) / 2;
        DoublePredicate harmful = x -> x < range.getMin() - half || x > range.getMax() + half;
        List<String> rows = new ArrayList<>();
        for (int i = 0; i < REST_ROWS; i++) {
            // Forwards and backwards, so that there is no step at the joins.
            int at = i % (2 * rest.size());
            StringBuilder row =
                    new StringBuilder(rest.get(Math.min(at, 2 * rest.size() - 1 - at)) + "\n");
            if (random.nextDouble() < DAMAGED_SHARE) {
                row.deleteCharAt(random.nextInt(row.length()));
            }
            rows.add(row.toString());
        }
        Printout board = board(style, rateHz).print(REST_ROWS, rateHz, rows::get).run();
        tally(
                "harmful rows let through, " + style,
                board.values(0).stream().mapToDouble(x -> x).filter(harmful).count(),
                String.join("", rows).lines().mapToDouble(Decimals::parse).filter(harmful).count());
    }

    private static Printout board(String style, double rateHz) {
        Printout board = new Printout(rateHz);
        return style.contains("10 bits")
                ? board.bits(10)
                : style.contains("12 bits") || style.contains("counts") ? board.bits(12) : board;
    }

    private void tally(String what, long count, long of) {
        long[] tally = tallies.computeIfAbsent(what, key -> new long[2]);
        tally[0] += count;
        tally[1] += of;
    }
}
