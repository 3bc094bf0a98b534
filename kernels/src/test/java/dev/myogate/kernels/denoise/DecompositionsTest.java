package dev.myogate.kernels.denoise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.kernels.TestSignals;
import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.dsp.WholeRecord;
import dev.myogate.kernels.filter.Butterworth;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecompositionsTest {
    private static final double RATE = 1000;
    private static final Shrinkage NONE = new Shrinkage(Shrinkage.Rule.SOFT, NoiseModel.WHITE, 0);

    static Stream<Stage> withoutAThreshold() {
        return Stream.of(
                new Vmd(5, 2000, 10, 0).stage(NONE, 1, 300, RATE),
                new Emd(8, 5).stage(NONE, 1, 300, RATE),
                WaveletShrinkage.stage(4, NONE, 301, RATE),
                MorletShrinkage.stage(0, NoiseModel.WHITE, 256, RATE),
                new Wiener(64, 0, NoiseModel.WHITE, 0, RATE),
                new Wiener(16, 0, NoiseModel.WHITE, 500, RATE));
    }

    @ParameterizedTest
    @MethodSource("withoutAThreshold")
    void nothingIsLostWhenNothingIsRemoved(Stage stage) {
        double[] x = TestSignals.noise(1, 1, 1001)[0];
        assertThat(WholeRecord.run(stage, x)).containsExactly(x, within(1e-9));
    }

    @Test
    void siftingSeparatesTwoTones() {
        double[] fast = TestSignals.of(1000, i -> Math.sin(0.5 * i));
        double[] sum = TestSignals.of(1000, i -> fast[i] + 2 * Math.sin(0.04 * i));
        // A threshold beyond any peak removes the one mode that is taken.
        double[] rest =
                WholeRecord.run(
                        new Emd(1, 8)
                                .stage(
                                        new Shrinkage(Shrinkage.Rule.HARD, NoiseModel.MEDIAN, 100),
                                        1,
                                        1000,
                                        RATE),
                        sum);
        for (int i = 100; i < 900; i++) {
            assertThat(sum[i] - rest[i]).isCloseTo(fast[i], within(0.05));
        }
    }

    @Test
    void theThesisThresholdRemovesAToneUnderATenthOfTheLargest() {
        IntToDoubleFunction strong = i -> Math.cos(Math.PI * 100 * (i + 0.5) / 1024);
        Stage stage = MorletShrinkage.stage(0.1, NoiseModel.WHITE, 1024, RATE);
        double[] alone = WholeRecord.run(stage, TestSignals.of(1024, strong));
        double[] both =
                WholeRecord.run(
                        stage,
                        TestSignals.of(
                                1024,
                                i ->
                                        strong.applyAsDouble(i)
                                                + 0.08
                                                        * Math.cos(
                                                                Math.PI * 600 * (i + 0.5) / 1024)));
        assertThat(both).containsExactly(alone, within(1e-3));
        assertThat(TestSignals.rms(alone, 0) * Math.sqrt(2)).isBetween(0.8, 0.9);
    }

    @ParameterizedTest
    @ValueSource(doubles = {200, 2000, 48_000})
    void theMeterFindsWhiteNoiseUnderBurstsHumAndAnOffset(double rateHz) {
        Random random = new Random(1);
        NoiseMeter meter = new NoiseMeter(NoiseModel.WHITE, rateHz);
        for (int i = 0; i < 12 * rateHz; i++) {
            double t = i / rateHz;
            meter.accept(
                    5000
                            + 10 * Math.sin(2 * Math.PI * 50 * t)
                            + (t % 2 < 1 ? 2 : 30) * random.nextGaussian());
        }
        assertThat(meter.variance()).isBetween(3.0, 5.0);
    }

    @Test
    void theRestModelLearnsColouredNoiseAndOutlastsALongContraction() {
        double[] noise =
                WholeRecord.run(
                        Butterworth.lowpass(200, 8, RATE), TestSignals.noise(1, 1, 40_000)[0]);
        NoiseMeter rest = new NoiseMeter(NoiseModel.REST, RATE);
        NoiseMeter white = new NoiseMeter(NoiseModel.WHITE, RATE);
        for (int i = 0; i < 10_000; i++) {
            rest.accept(noise[i]);
            white.accept(noise[i]);
        }
        assertThat(rest.at(0.1)).isBetween(0.02, 0.05);
        assertThat(white.at(0.1)).isLessThan(1e-4);
        IntStream.range(10_000, 40_000).forEach(i -> rest.accept(10 * noise[i]));
        assertThat(rest.at(0.1)).isLessThan(0.15);
    }
}
