package dev.myogate.kernels;

import dev.myogate.kernels.dsp.FixedStage;
import dev.myogate.kernels.dsp.Kernel;
import dev.myogate.kernels.filter.Butterworth;
import dev.myogate.kernels.filter.Notch;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Band-pass and mains notch on 8 channels at 2 kHz, one block of 20 frames an operation. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(2)
public class FilterBenchmark {
    private static final double RATE = 2000;
    private static final int CHANNELS = 8;
    private static final int FRAMES = 20;

    private final double[][] floatInput = TestSignals.noise(1, CHANNELS, FRAMES);
    private final int[][] fixedInput = TestSignals.quantise(floatInput);
    private final double[][] floatBlock = new double[CHANNELS][FRAMES];
    private final int[][] fixedBlock = new int[CHANNELS][FRAMES];

    private final FixedStage bandpass = Butterworth.bandpass(20, 450, 4, RATE);
    private final FixedStage notch = Notch.at(50, 30, 1, RATE);
    private final Kernel<double[][]> floatBandpass = bandpass.floatKernel(CHANNELS);
    private final Kernel<double[][]> floatNotch = notch.floatKernel(CHANNELS);
    private final Kernel<int[][]> fixedBandpass = bandpass.fixedKernel(CHANNELS);
    private final Kernel<int[][]> fixedNotch = notch.fixedKernel(CHANNELS);

    private final uk.me.berndporr.iirj.Butterworth[] peerBandpass =
            new uk.me.berndporr.iirj.Butterworth[CHANNELS];
    private final uk.me.berndporr.iirj.Butterworth[] peerNotch =
            new uk.me.berndporr.iirj.Butterworth[CHANNELS];

    /** Gives iirj the same five sections a channel. */
    @Setup
    public void designPeer() {
        for (int channel = 0; channel < CHANNELS; channel++) {
            peerBandpass[channel] = new uk.me.berndporr.iirj.Butterworth();
            peerBandpass[channel].bandPass(4, RATE, 235, 430);
            peerNotch[channel] = new uk.me.berndporr.iirj.Butterworth();
            peerNotch[channel].bandStop(1, RATE, 50, 50 / 30.0);
        }
    }

    @Benchmark
    public double[][] inFloat() {
        for (int channel = 0; channel < CHANNELS; channel++) {
            System.arraycopy(floatInput[channel], 0, floatBlock[channel], 0, FRAMES);
        }
        floatBandpass.process(floatBlock, FRAMES);
        floatNotch.process(floatBlock, FRAMES);
        return floatBlock;
    }

    @Benchmark
    public int[][] inFixed() {
        for (int channel = 0; channel < CHANNELS; channel++) {
            System.arraycopy(fixedInput[channel], 0, fixedBlock[channel], 0, FRAMES);
        }
        fixedBandpass.process(fixedBlock, FRAMES);
        fixedNotch.process(fixedBlock, FRAMES);
        return fixedBlock;
    }

    @Benchmark
    public double[][] iirjByChannel() {
        for (int channel = 0; channel < CHANNELS; channel++) {
            for (int i = 0; i < FRAMES; i++) {
                filterWithPeer(channel, i);
            }
        }
        return floatBlock;
    }

    @Benchmark
    public double[][] iirjByFrame() {
        for (int i = 0; i < FRAMES; i++) {
            for (int channel = 0; channel < CHANNELS; channel++) {
                filterWithPeer(channel, i);
            }
        }
        return floatBlock;
    }

    private void filterWithPeer(int channel, int i) {
        floatBlock[channel][i] =
                peerNotch[channel].filter(peerBandpass[channel].filter(floatInput[channel][i]));
    }
}
