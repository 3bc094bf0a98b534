package dev.myogate.runtime.lab.scoring;

import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.kernels.dsp.WholeRecord;
import dev.myogate.kernels.filter.Butterworth;
import dev.myogate.kernels.metrics.Scores;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.lab.tuning.LoadedRecording;
import dev.myogate.runtime.learn.IndexRow;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.BiFunction;

/**
 * Prints each denoiser's output SNR on clean recordings with white noise added, as table rows.
 *
 * <p>The first argument is an index with the columns file, rate_hz and label, where "needle" marks
 * a needle recording. Any others are stages to try in place of the usual ones, as TOML keys.
 */
public final class DenoiserStudy {
    static final List<Integer> INPUT_DB = List.of(0, 5, 10, 15);
    private static final double SECONDS = 8;
    private static final List<String> USUAL =
            List.of(
                    "type = 'wiener'",
                    "type = 'vmd'",
                    "type = 'vmd', rule = 'scad', scale = 0.4",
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

    /** One channel's first seconds, band-passed. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    record Clean(String subject, double rateHz, boolean needle, double[] samples) {}

    private DenoiserStudy() {}

    public static void main(String[] args) {
        List<Clean> recordings = read(Path.of(args[0]), 1);
        row("band-pass", recordings, DenoiserStudy::bandpass);
        for (String keys : args.length > 1 ? List.of(args).subList(1, args.length) : USUAL) {
            row(keys, recordings, stage(keys));
        }
    }

    static BiFunction<Clean, double[], double[]> stage(String keys) {
        return (clean, noisy) ->
                WholeRecord.run(
                        Config.parse("stage = [{" + keys + "}]", keys)
                                .plan(clean.rateHz())
                                .output()
                                .stage(),
                        noisy);
    }

    private static void row(
            String name, List<Clean> recordings, BiFunction<Clean, double[], double[]> method) {
        StringJoiner cells = new StringJoiner(" | ", "| " + name + " | ", " |");
        for (boolean needle : new boolean[] {false, true}) {
            List<Clean> some =
                    recordings.stream().filter(clean -> clean.needle() == needle).toList();
            INPUT_DB.forEach(
                    inputDb ->
                            cells.add(
                                    String.format(
                                            Locale.ROOT, "%.1f", meanSnr(some, inputDb, method))));
        }
        System.out.println(cells);
    }

    static double meanSnr(
            List<Clean> recordings, int inputDb, BiFunction<Clean, double[], double[]> method) {
        return recordings.parallelStream()
                .mapToDouble(
                        clean ->
                                Scores.snr(
                                        method.apply(clean, noisy(clean.samples(), inputDb)),
                                        clean.samples()))
                .average()
                .orElse(Double.NaN);
    }

    /** Reads so many channels of each recording at most. */
    static List<Clean> read(Path index, int channels) {
        List<Clean> recordings = new ArrayList<>();
        for (IndexRow listing : IndexRow.read(index, Double.NaN)) {
            LoadedRecording raw =
                    LoadedRecording.read(
                            listing.file().toString(),
                            listing.open(ReadOptions.of(Double.NaN)),
                            LoadedRecording.MAX_VALUES);
            double rateHz = raw.format().rateHz();
            for (int channel = 0; channel < Math.min(channels, raw.format().width()); channel++) {
                double[] samples =
                        Arrays.stream(raw.channel(channel))
                                .limit((long) (SECONDS * rateHz))
                                .toArray();
                Clean unfiltered =
                        new Clean(
                                listing.cell("subject"),
                                rateHz,
                                listing.cell("label").equals("needle"),
                                samples);
                recordings.add(
                        new Clean(
                                unfiltered.subject(),
                                rateHz,
                                unfiltered.needle(),
                                bandpass(unfiltered, samples)));
            }
        }
        return recordings;
    }

    private static double[] noisy(double[] clean, int inputDb) {
        Random random = new Random(clean.length + inputDb);
        double sigma = Scores.rmse(clean, new double[clean.length]) * Math.pow(10, -inputDb / 20.0);
        return Arrays.stream(clean).map(sample -> sample + sigma * random.nextGaussian()).toArray();
    }

    /** Filters forwards and backwards, so that no shift of phase counts as error. */
    static double[] bandpass(Clean kind, double[] samples) {
        return WholeRecord.bothWays(
                Butterworth.bandpass(10, kind.needle() ? 1500 : 450, 3, kind.rateHz()), samples);
    }
}
