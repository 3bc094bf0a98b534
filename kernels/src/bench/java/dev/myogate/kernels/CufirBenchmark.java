package dev.myogate.kernels;

import dev.myogate.kernels.dsp.Kernel;
import dev.myogate.kernels.envelope.Cufir;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The cost of cUFIR at two horizons and of the printed recursion, on 8 channels in blocks of 20
 * frames.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(2)
public class CufirBenchmark {
    private static final int CHANNELS = 8;
    private static final int FRAMES = 20;

    @Param({"140", "1400"})
    public int horizon;

    private final double[][] floatInput = TestSignals.noise(1, CHANNELS, FRAMES);
    private final int[][] fixedInput = TestSignals.quantise(floatInput);
    private final double[][] floatBlock = new double[CHANNELS][FRAMES];
    private final int[][] fixedBlock = new int[CHANNELS][FRAMES];
    private Kernel<double[][]> floatKernel;
    private Kernel<int[][]> fixedKernel;

    private PrintedCufir printed;
    private double[][] history;

    @Setup
    public void design() {
        printed = new PrintedCufir(horizon, 0.65, 2);
        history = TestSignals.noise(1, CHANNELS, horizon + FRAMES);
        floatKernel = new Cufir(horizon, 0.65, 2).floatKernel(CHANNELS);
        fixedKernel = new Cufir(horizon, 0.65, 2).fixedKernel(CHANNELS);
    }

    @Benchmark
    public double[][] inFloat() {
        for (int channel = 0; channel < CHANNELS; channel++) {
            System.arraycopy(floatInput[channel], 0, floatBlock[channel], 0, FRAMES);
        }
        floatKernel.process(floatBlock, FRAMES);
        return floatBlock;
    }

    @Benchmark
    public double[][] asPrinted() {
        for (int channel = 0; channel < CHANNELS; channel++) {
            for (int i = 0; i < FRAMES; i++) {
                floatBlock[channel][i] = printed.at(history[channel], horizon + i);
            }
        }
        return floatBlock;
    }

    @Benchmark
    public int[][] inFixed() {
        for (int channel = 0; channel < CHANNELS; channel++) {
            System.arraycopy(fixedInput[channel], 0, fixedBlock[channel], 0, FRAMES);
        }
        fixedKernel.process(fixedBlock, FRAMES);
        return fixedBlock;
    }
}
