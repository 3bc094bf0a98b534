package dev.myogate.runtime.lab.scoring;

import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.format.open.Formats;
import dev.myogate.drivers.format.text.TextTable;
import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.dsp.WholeRecord;
import dev.myogate.kernels.filter.Butterworth;
import dev.myogate.kernels.metrics.Scores;
import dev.myogate.runtime.config.Config;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Prints each denoiser's output SNR on clean recordings with white noise added, as table rows.
 *
 * <p>The first argument is an index with the columns file, rate_hz and label, where "needle" marks
 * a needle recording. Any others are stages to try in place of the usual ones, as TOML keys.
 */
public final class DenoiserStudy {
    private static final int[] INPUT_DB = {0, 5, 10, 15};
    private static final double SECONDS = 8;
    private static final List<String> USUAL =
            List.of(
                    "type = 'wiener'",
                    "type = 'vmd'",
                    "type = 'vmd', averages = 5",
                    "type = 'vmd', noise = 'median', rule = 'soft', scale = 1, block = 32768",
                    "type = 'cwt'",
                    "type = 'cwt', threshold = 0.1",
                    "type = 'wavelet'",
                    "type = 'emd'",
                    "type = 'nlm'",
                    "type = 'tv'",
                    "type = 'graph'",
                    "type = 'graph', penalty = 'tv'",
                    "type = 'graph', penalty = 'spectral'");

    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    private record Clean(double rateHz, boolean needle, double[] samples) {}

    private DenoiserStudy() {}

    public static void main(String[] args) {
        List<Clean> recordings = read(Path.of(args[0]));
        row(
                "band-pass",
                recordings,
                (clean, noisy) -> bandpass(new Clean(clean.rateHz(), clean.needle(), noisy)));
        for (String keys : args.length > 1 ? List.of(args).subList(1, args.length) : USUAL) {
            Config config = Config.parse("stage = [{" + keys + "}]", keys);
            row(
                    keys,
                    recordings,
                    (clean, noisy) ->
                            WholeRecord.run(config.plan(clean.rateHz()).output().stage(), noisy));
        }
    }

    private static void row(
            String name, List<Clean> recordings, BiFunction<Clean, double[], double[]> method) {
        StringJoiner cells = new StringJoiner(" | ", "| " + name + " | ", " |");
        for (boolean needle : new boolean[] {false, true}) {
            for (int inputDb : INPUT_DB) {
                double snr =
                        recordings.stream()
                                .filter(clean -> clean.needle() == needle)
                                .mapToDouble(
                                        clean ->
                                                Scores.snr(
                                                        method.apply(
                                                                clean,
                                                                noisy(clean.samples(), inputDb)),
                                                        clean.samples()))
                                .average()
                                .orElse(Double.NaN);
                cells.add(String.format(Locale.ROOT, "%.1f", snr));
            }
        }
        System.out.println(cells);
    }

    private static List<Clean> read(Path index) {
        List<Clean> recordings = new ArrayList<>();
        try (TextTable table = new TextTable(index)) {
            for (List<String> row = table.next(); row != null; row = table.next()) {
                double rateHz = table.number(row, table.column("rate_hz"));
                double[] samples =
                        firstChannel(index.resolveSibling(row.get(table.column("file"))), rateHz);
                boolean needle = row.get(table.column("label")).equals("needle");
                recordings.add(
                        new Clean(rateHz, needle, bandpass(new Clean(rateHz, needle, samples))));
            }
        }
        return recordings;
    }

    private static double[] firstChannel(Path file, double rateHz) {
        DoubleStream.Builder samples = DoubleStream.builder();
        try (Recording frames = Formats.open(file, ReadOptions.of(rateHz))) {
            double[] frame = new double[frames.format().width()];
            for (int i = 0; i < SECONDS * rateHz && frames.read(frame); i++) {
                samples.add(frame[0]);
            }
        }
        return samples.build().toArray();
    }

    private static double[] noisy(double[] clean, int inputDb) {
        Random random = new Random(clean.length + inputDb);
        double sigma = Scores.rmse(clean, new double[clean.length]) * Math.pow(10, -inputDb / 20.0);
        return Arrays.stream(clean).map(sample -> sample + sigma * random.nextGaussian()).toArray();
    }

    /** Filters forwards and backwards, so that no shift of phase counts as error. */
    private static double[] bandpass(Clean signal) {
        Stage filter = Butterworth.bandpass(10, signal.needle() ? 1500 : 450, 3, signal.rateHz());
        return reversed(
                WholeRecord.run(filter, reversed(WholeRecord.run(filter, signal.samples()))));
    }

    private static double[] reversed(double[] x) {
        return IntStream.range(0, x.length).mapToDouble(i -> x[x.length - 1 - i]).toArray();
    }
}
