package dev.myogate.kernels;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.kernels.dsp.ConvertingKernel;
import dev.myogate.kernels.dsp.FixedPoint;
import dev.myogate.kernels.dsp.FixedStage;
import dev.myogate.kernels.dsp.Kernel;
import dev.myogate.kernels.dsp.Stage;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Test signals within a full scale of 1, and ways to run a stage over them. */
public final class TestSignals {
    public static final int EXPONENT = FixedPoint.exponentFor(1);

    private TestSignals() {}

    public static double[][] noise(long seed, int channels, int frames) {
        Random random = new Random(seed);
        double[][] signal = new double[channels][frames];
        for (double[] samples : signal) {
            Arrays.setAll(samples, i -> 0.2 * random.nextGaussian());
        }
        return signal;
    }

    public static double[] of(int frames, IntToDoubleFunction sample) {
        return IntStream.range(0, frames).mapToDouble(sample).toArray();
    }

    public static int[][] quantise(double[][] signal) {
        return Arrays.stream(signal)
                .map(
                        x ->
                                Arrays.stream(x)
                                        .mapToInt(v -> (int) Math.round(Math.scalb(v, -EXPONENT))))
                .map(IntStream::toArray)
                .toArray(int[][]::new);
    }

    /** Runs one channel through a stage in one block. */
    public static double[] run(Stage stage, boolean fixed, double[] samples) {
        return run(stage, fixed, new double[][] {samples}, () -> samples.length)[0];
    }

    /** Runs a signal through a stage in blocks of the given sizes, and drains it. */
    public static double[][] run(
            Stage stage, boolean fixed, double[][] signal, Supplier<Integer> blockSizes) {
        int channels = signal.length;
        int frames = signal[0].length;
        if (!fixed) {
            double[][] output = new double[channels][frames];
            double[][] block = new double[channels][frames];
            stream(stage.floatKernel(channels), signal, block, output, frames, blockSizes);
            return output;
        }
        int[][] output = new int[channels][frames];
        int[][] block = new int[channels][frames];
        stream(
                fixedKernel(stage, channels, frames),
                quantise(signal),
                block,
                output,
                frames,
                blockSizes);
        int exponent = stage instanceof FixedStage own ? own.outputExponent(EXPONENT) : EXPONENT;
        return Arrays.stream(output)
                .map(q -> of(frames, i -> Math.scalb((double) q[i], exponent)))
                .toArray(double[][]::new);
    }

    public static Kernel<int[][]> fixedKernel(Stage stage, int channels, int capacity) {
        int[] exponents = new int[channels];
        Arrays.fill(exponents, EXPONENT);
        return stage instanceof FixedStage own
                ? own.fixedKernel(channels)
                : new ConvertingKernel(stage, exponents, capacity);
    }

    private static <A> void stream(
            Kernel<A[]> kernel,
            A[] input,
            A[] block,
            A[] output,
            int frames,
            Supplier<Integer> sizes) {
        int written = 0;
        for (int read = 0; read < frames; ) {
            int size = Math.min(frames - read, sizes.get());
            copy(input, read, block, 0, size);
            written += copy(block, 0, output, written, kernel.process(block, size));
            read += size;
        }
        for (int count = kernel.drain(block); count > 0; count = kernel.drain(block)) {
            written += copy(block, 0, output, written, count);
        }
        assertThat(written).as("frames out").isEqualTo(frames);
    }

    private static <A> int copy(A[] from, int fromIndex, A[] to, int toIndex, int count) {
        for (int channel = 0; channel < from.length; channel++) {
            System.arraycopy(from[channel], fromIndex, to[channel], toIndex, count);
        }
        return count;
    }

    public static double rms(double[] samples, int from) {
        return Math.sqrt(
                Arrays.stream(samples, from, samples.length)
                        .map(x -> x * x)
                        .average()
                        .orElseThrow());
    }

    /** Returns the RMS error relative to the expected RMS. */
    public static double error(double[] actual, double[] expected) {
        return rms(of(expected.length, i -> actual[i] - expected[i]), 0) / rms(expected, 0);
    }
}
