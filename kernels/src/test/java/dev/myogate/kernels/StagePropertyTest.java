package dev.myogate.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.kernels.dsp.Kernel;
import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.envelope.Blend;
import dev.myogate.kernels.envelope.Cufir;
import dev.myogate.kernels.envelope.Hankel;
import dev.myogate.kernels.envelope.Hilbert;
import dev.myogate.kernels.envelope.MakimaMedian;
import dev.myogate.kernels.envelope.MovingAverage;
import dev.myogate.kernels.envelope.Rectify;
import dev.myogate.kernels.envelope.Rms;
import dev.myogate.kernels.envelope.Tkeo;
import dev.myogate.kernels.envelope.Tracker;
import dev.myogate.kernels.filter.Butterworth;
import dev.myogate.kernels.filter.Notch;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds for every stage, in both arithmetics. */
class StagePropertyTest {
    private static final double RATE = 1000;

    static Stream<Arguments> stages() {
        return Stream.of(
                        Butterworth.bandpass(20, 450, 4, RATE),
                        Butterworth.bandpass(30, 200, 3, RATE),
                        Butterworth.highpass(5, 3, RATE),
                        Butterworth.lowpass(0.5, 4, RATE),
                        Notch.at(50, 30, 3, RATE),
                        Notch.auto(30, 2, RATE),
                        new Rectify(),
                        new MovingAverage(1),
                        new MovingAverage(77),
                        new Rms(50),
                        new Tkeo(),
                        new Cufir(140, 0.65, 1),
                        new Cufir(140, 0.65, 2),
                        new Cufir(31, 0.3, 3),
                        new Hilbert(32),
                        Tracker.kalman(0.65, 100, 0.05, RATE),
                        Tracker.minimax(0.3, 0.002, 100, 0.05, RATE),
                        new MakimaMedian(2),
                        new MakimaMedian(25),
                        new MakimaMedian(64),
                        new Blend(
                                List.of(
                                        new MovingAverage(21),
                                        new MakimaMedian(25),
                                        new Cufir(31, 0.3, 2)),
                                new double[] {1, 2, 1}),
                        Hankel.frozen(2, new double[] {0.1, 0.4, 0.3, 0.3, -0.1}))
                .flatMap(stage -> Stream.of(Arguments.of(stage, false), Arguments.of(stage, true)));
    }

    /** Noise, with hum on one channel so that the automatic notch has something to switch on. */
    private static double[][] signal(long seed) {
        double[][] signal = TestSignals.noise(seed, 3, 3001);
        Arrays.setAll(
                signal[1], i -> signal[1][i] / 9 + 0.4 * Math.sin(2 * Math.PI * 60 * i / RATE));
        return signal;
    }

    private static double[][] whole(Stage stage, boolean fixed, double[][] signal) {
        return TestSignals.run(stage, fixed, signal, () -> Integer.MAX_VALUE);
    }

    @ParameterizedTest
    @MethodSource("stages")
    void outputIsIndependentOfBlockSize(Stage stage, boolean fixed) {
        Random random = new Random(1);
        for (int largest : new int[] {1, 2, 9, 100, 1500}) {
            double[][] signal = signal(largest);
            assertThat(TestSignals.run(stage, fixed, signal, () -> random.nextInt(largest + 1)))
                    .isDeepEqualTo(whole(stage, fixed, signal));
        }
    }

    @ParameterizedTest
    @MethodSource("stages")
    void channelsAreIndependent(Stage stage, boolean fixed) {
        double[][] signal = signal(2);
        double[][] together = whole(stage, fixed, signal);
        for (int channel = 0; channel < signal.length; channel++) {
            assertThat(together[channel]).isEqualTo(TestSignals.run(stage, fixed, signal[channel]));
        }
    }

    @ParameterizedTest
    @MethodSource("stages")
    void resetForgetsEverything(Stage stage, boolean fixed) {
        if (fixed) {
            assertForgets(
                    channels -> TestSignals.fixedKernel(stage, channels, 3001),
                    seed -> TestSignals.quantise(signal(seed)));
        } else {
            assertForgets(stage::floatKernel, StagePropertyTest::signal);
        }
    }

    private static <B> void assertForgets(IntFunction<Kernel<B>> kernel, IntFunction<B> signal) {
        Kernel<B> used = kernel.apply(3);
        used.process(signal.apply(3), 2345);
        used.reset();
        B actual = signal.apply(4);
        B expected = signal.apply(4);
        assertThat(used.process(actual, 3001)).isEqualTo(kernel.apply(3).process(expected, 3001));
        assertThat(actual).isEqualTo(expected);
    }

    @ParameterizedTest
    @MethodSource("stages")
    void anOffsetCausesNoTransient(Stage stage, boolean fixed) {
        double[] output = TestSignals.run(stage, fixed, TestSignals.of(2000, i -> 0.75));
        assertThat(output[0])
                .satisfiesAnyOf(
                        y -> assertThat(y).isCloseTo(0, within(1e-8)),
                        y -> assertThat(y).isCloseTo(0.75, within(1e-8)));
        assertThat(output).containsOnly(new double[] {output[0]}, within(1e-9));
    }

    @ParameterizedTest
    @MethodSource("stages")
    void fullScaleSquareWavesFitTheHeadroom(Stage stage, boolean fixed) {
        for (int halfPeriod : new int[] {1, 7, 300}) {
            double[] square = TestSignals.of(1501, i -> i / halfPeriod % 2 == 0 ? 1 : -1);
            double[] expected = TestSignals.run(stage, false, square);
            assertThat(TestSignals.run(stage, fixed, square))
                    .containsExactly(expected, within(1e-4));
            assertThat(TestSignals.rms(expected, 0)).isLessThan(4);
        }
    }

    @ParameterizedTest
    @MethodSource("stages")
    void oneSampleInGivesOneOut(Stage stage, boolean fixed) {
        assertThat(TestSignals.run(stage, fixed, new double[] {0.5})[0]).isBetween(-1e-9, 0.50001);
    }
}
