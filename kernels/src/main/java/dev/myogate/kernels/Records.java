package dev.myogate.kernels;

/** Runs a stage over a whole record that is in memory. */
public final class Records {
    private Records() {}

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
}
