package dev.myogate.runtime.lab.scoring;

import dev.myogate.drivers.sensor.simulator.Faults;
import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.dsp.WholeRecord;
import dev.myogate.kernels.filter.Butterworth;
import dev.myogate.kernels.heart.EcgRemover;
import dev.myogate.kernels.math.Vectors;
import dev.myogate.kernels.metrics.Scores;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Prints, as table rows, what {@code remove_ecg} and a 30 Hz high-pass leave of heartbeats that
 * were added to clean recordings. Its argument is a folder with clean/index.csv and
 * artefacts/heart.csv.gz.
 */
public final class EcgStudy {
    /** The stage is still finding the heart, so no method is scored here. */
    private static final double SKIPPED_SECONDS = 8;

    private static final double LEAST_SECONDS = 12;

    private static final List<Function<StudyChannel, double[]>> METHODS =
            List.of(
                    StudyChannel::samples,
                    own ->
                            WholeRecord.run(
                                    Butterworth.highpass(30, 4, own.rateHz()), own.samples()),
                    own ->
                            WholeRecord.bothWays(
                                    Butterworth.highpass(30, 2, own.rateHz()), own.samples()),
                    own -> WholeRecord.run(new EcgRemover(own.rateHz()), own.samples()));

    private EcgStudy() {}

    public static void main(String[] args) {
        Path data = Path.of(args[0]);
        List<StudyChannel> all =
                StudyChannel.readAll(data.resolve("clean"), "").stream()
                        .filter(own -> own.seconds() >= LEAST_SECONDS)
                        .toList();
        double[] heart = StudyChannel.read(data.resolve("artefacts/heart.csv.gz"), 1000)[0];
        System.out.println(
                "Medians for: untreated / high-pass / zero-phase high-pass / remove_ecg");
        System.out.println(
                "| Heart | Size | Channels, and changed | Signal error % | Envelope error % | Median frequency, Hz off |");
        for (boolean apart : List.of(false, true)) {
            List<StudyChannel> channels = all.stream().filter(own -> own.apart() == apart).toList();
            String suffix = apart ? ", kept apart" : "";
            for (int size : new int[] {0, 8, 15, 30, 50, 100}) {
                row("recorded" + suffix, size, channels, (own, i) -> own.fitted(heart, 997 * i));
            }
            for (int size : new int[] {15, 30, 100}) {
                row(
                        "simulated" + suffix,
                        size,
                        channels,
                        (own, i) -> own.artefact(Faults.FaultKind.ECG, i));
            }
        }
    }

    private static void row(
            String name,
            int size,
            List<StudyChannel> channels,
            BiFunction<StudyChannel, Integer, double[]> hearts) {
        List<double[][]> errors = new ArrayList<>();
        int changed = 0;
        for (int i = 0; i < channels.size(); i++) {
            StudyChannel clean = channels.get(i), spoilt = clean.plus(hearts.apply(clean, i), size);
            List<double[]> outputs = METHODS.stream().map(method -> method.apply(spoilt)).toList();
            changed += Arrays.equals(outputs.get(3), spoilt.samples()) ? 0 : 1;
            errors.add(
                    outputs.stream().map(output -> errors(clean, output)).toArray(double[][]::new));
        }
        StringJoiner cells =
                new StringJoiner(" | ", "| ", " |")
                        .add(name)
                        .add(size + "")
                        .add(channels.size() + ", " + changed);
        for (int measure = 0; measure < 3; measure++) {
            StringJoiner cell = new StringJoiner(" / ");
            for (int method = 0; method < METHODS.size(); method++) {
                double[] values = new double[errors.size()];
                for (int i = 0; i < values.length; i++) {
                    values[i] = errors.get(i)[method][measure];
                }
                cell.add(
                        String.format(
                                Locale.ROOT,
                                measure == 2 ? "%.1f" : "%.0f",
                                Vectors.median(values, values.length)));
            }
            cells.add(cell.toString());
        }
        System.out.println(cells);
    }

    private static double[] errors(StudyChannel clean, double[] output) {
        double[] truth = scored(clean), got = scored(clean.with(output));
        int window = (int) (0.1 * clean.rateHz());
        return new double[] {
            percent(got, truth),
            percent(StudyChannel.rms(got, window), StudyChannel.rms(truth, window)),
            Math.abs(medianHz(got, clean.rateHz()) - medianHz(truth, clean.rateHz()))
        };
    }

    /** Offset and drift are no part of EMG, so all is compared from 10 Hz up. */
    private static double[] scored(StudyChannel signal) {
        Stage filter = Butterworth.highpass(10, 2, signal.rateHz());
        double[] high = WholeRecord.bothWays(filter, signal.samples());
        return Arrays.copyOfRange(high, (int) (SKIPPED_SECONDS * signal.rateHz()), high.length);
    }

    private static double percent(double[] got, double[] truth) {
        return 100 * Scores.rmse(got, truth) / Scores.rmse(truth, new double[truth.length]);
    }

    private static double medianHz(double[] x, double rateHz) {
        double[] bins = Arrays.copyOf(x, 2 * Integer.highestOneBit(x.length));
        new DoubleFFT_1D(bins.length).realForward(bins);
        double[] below =
                IntStream.range(0, bins.length / 2)
                        .mapToDouble(k -> Vectors.dot(bins, 2 * k, bins, 2 * k, 2))
                        .toArray();
        Arrays.parallelPrefix(below, Double::sum);
        long lower = Arrays.stream(below).filter(sum -> sum < below[below.length - 1] / 2).count();
        return (double) lower * rateHz / bins.length;
    }
}
