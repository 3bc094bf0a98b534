package dev.myogate.runtime.lab.scoring;

import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.format.open.Formats;
import dev.myogate.drivers.format.text.TextTable;
import dev.myogate.drivers.sensor.simulator.Faults;
import dev.myogate.drivers.sensor.simulator.Scenario;
import dev.myogate.drivers.sensor.simulator.Simulator;
import dev.myogate.drivers.stream.FrameReader;
import dev.myogate.kernels.dsp.WholeRecord;
import dev.myogate.kernels.filter.Butterworth;
import dev.myogate.kernels.math.Vectors;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * One channel of a recording, and what the studies add to it.
 *
 * @param apart whether its person was kept out of the choice of every threshold
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record StudyChannel(String name, boolean apart, double rateHz, double[] samples) {
    private static final Set<String> APART = Set.of("N8", "N10", "78945", "91827", "22222");

    /** Reads the files of a folder's index.csv whose names begin so. */
    static List<StudyChannel> readAll(Path folder, String prefix) {
        List<StudyChannel> channels = new ArrayList<>();
        try (TextTable table = new TextTable(folder.resolve("index.csv"))) {
            for (List<String> row = table.next(); row != null; row = table.next()) {
                String file = row.get(table.column("file"));
                if (file.startsWith(prefix)) {
                    boolean apart = APART.contains(row.get(table.column("subject")));
                    double rateHz = table.number(row, table.column("rate_hz"));
                    for (double[] samples : read(folder.resolve(file), rateHz)) {
                        channels.add(new StudyChannel(file, apart, rateHz, samples));
                    }
                }
            }
        }
        return channels;
    }

    static double[][] read(Path file, double rateHz) {
        try (Recording frames = Formats.open(file, ReadOptions.of(rateHz))) {
            return columns(frames, Integer.MAX_VALUE);
        }
    }

    private static double[][] columns(FrameReader frames, int most) {
        List<double[]> rows = new ArrayList<>();
        double[] frame = new double[frames.format().width()];
        while (rows.size() < most && frames.read(frame)) {
            rows.add(frame.clone());
        }
        return IntStream.range(0, frame.length)
                .mapToObj(column -> rows.stream().mapToDouble(row -> row[column]).toArray())
                .toArray(double[][]::new);
    }

    /** Returns a simulated muscle with these faults throughout. */
    static double[] simulated(double rateHz, int length, long seed, Faults.FaultKind... kinds) {
        List<Faults.Fault> faults =
                Arrays.stream(kinds).map(kind -> new Faults.Fault(kind, 0, 0, length)).toList();
        return columns(
                new Faults(new Simulator(Scenario.typical(rateHz, 1, seed)), faults), length)[0];
    }

    /** Returns one of the simulator's artefacts by itself, as long as this channel. */
    double[] artefact(Faults.FaultKind kind, long seed) {
        double[] with = simulated(rateHz, samples.length, seed, kind);
        Vectors.addScaled(with, -1, simulated(rateHz, samples.length, seed), with.length);
        return with;
    }

    /** Returns a recording at 1000 Hz at this channel's rate and length, by repeating it. */
    double[] fitted(double[] recorded, int shift) {
        double mean = Vectors.mean(recorded, recorded.length);
        double[] fitted = new double[samples.length];
        Arrays.setAll(
                fitted,
                i -> {
                    double at = shift + i * 1000 / rateHz;
                    double a = recorded[(int) at % recorded.length];
                    return a + at % 1 * (recorded[((int) at + 1) % recorded.length] - a) - mean;
                });
        return fitted;
    }

    /** Adds something whose peak is so many times the RMS of this channel's quietest tenth. */
    StudyChannel plus(double[] added, double size) {
        double[] high = WholeRecord.bothWays(Butterworth.highpass(10, 2, rateHz), samples);
        double[] levels = rms(high, (int) (0.2 * rateHz));
        double rest = Vectors.select(levels, levels.length, levels.length / 10);
        double peak = Arrays.stream(added).map(Math::abs).max().orElseThrow();
        double[] sum = samples.clone();
        Vectors.addScaled(sum, size * rest / peak, added, sum.length);
        return with(sum);
    }

    StudyChannel with(double[] other) {
        return new StudyChannel(name, apart, rateHz, other);
    }

    /** Returns the RMS of adjacent windows. */
    static double[] rms(double[] x, int window) {
        return IntStream.range(0, x.length / window)
                .mapToDouble(
                        i -> Math.sqrt(Vectors.dot(x, i * window, x, i * window, window) / window))
                .toArray();
    }

    double seconds() {
        return samples.length / rateHz;
    }
}
