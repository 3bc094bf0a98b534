package dev.myogate.kernels.dsp;

import java.util.stream.IntStream;

/** Runs a stage over a whole record that is in memory. */
public final class WholeRecord {
    private WholeRecord() {}

    /** Returns the floating-point output, sample for sample, with the look-ahead taken out. */
    public static double[] run(Stage stage, double[] record) {
        Kernel<double[][]> kernel = stage.floatKernel(1);
        double[] output = record.clone();
        int written = kernel.process(new double[][] {output}, record.length);
        double[][] rest = {new double[Math.max(1, record.length - written)]};
        for (int frames = kernel.drain(rest); frames > 0; frames = kernel.drain(rest)) {
            System.arraycopy(rest[0], 0, output, written, frames);
            written += frames;
        }
        return output;
    }

    /** Runs a stage forwards and then backwards, which leaves no delay. */
    public static double[] bothWays(Stage stage, double[] record) {
        return reversed(run(stage, reversed(run(stage, record))));
    }

    private static double[] reversed(double[] record) {
        return IntStream.range(0, record.length)
                .mapToDouble(i -> record[record.length - 1 - i])
                .toArray();
    }

    /** Returns a record so many samples earlier, with its last one held. */
    public static double[] advanced(double[] record, int samples) {
        return IntStream.range(0, record.length)
                .mapToDouble(i -> record[Math.min(record.length - 1, i + samples)])
                .toArray();
    }
}
