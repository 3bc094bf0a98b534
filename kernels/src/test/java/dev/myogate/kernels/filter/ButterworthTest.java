package dev.myogate.kernels.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.kernels.TestSignals;
import dev.myogate.kernels.dsp.ParameterException;
import dev.myogate.kernels.dsp.Stage;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ButterworthTest {
    /** The textbook magnitude response, after the bilinear transform's frequency warping. */
    @Test
    void randomDesignsHaveTheTextbookResponse() {
        Random random = new Random(1);
        for (int trial = 0; trial < 60; trial++) {
            int order = 1 + trial % Butterworth.MAX_ORDER;
            double low = 10 + 100 * random.nextDouble();
            double high = low + 40 + 300 * random.nextDouble();
            int hz = 5 + random.nextInt(490);
            double w = warp(hz), l = warp(low), h = warp(high);
            assertGain(Butterworth.lowpass(high, order, 1000), hz, w / h, order);
            assertGain(Butterworth.highpass(low, order, 1000), hz, l / w, order);
            assertGain(
                    Butterworth.bandpass(low, high, order, 1000),
                    hz,
                    (w * w - l * h) / (w * (h - l)),
                    order);
        }
    }

    private static double warp(double hz) {
        return Math.tan(Math.PI * hz / 1000);
    }

    private static void assertGain(Stage stage, int hz, double prototypeFrequency, int order) {
        double expected = 1 / Math.sqrt(1 + Math.pow(prototypeFrequency, 2 * order));
        double[] sine = TestSignals.of(6000, i -> Math.sin(2 * Math.PI * hz * i / 1000));
        for (boolean fixed : new boolean[] {false, true}) {
            assertThat(Math.sqrt(2) * TestSignals.rms(TestSignals.run(stage, fixed, sine), 5000))
                    .isCloseTo(expected, within(1e-4));
        }
    }

    @Test
    void matchesIirjSampleForSample() {
        double[] input = TestSignals.noise(2, 1, 2000)[0];
        input[0] = 0;
        uk.me.berndporr.iirj.Butterworth peer = new uk.me.berndporr.iirj.Butterworth();
        peer.bandPass(4, 2000, 235, 430);
        double[] actual = TestSignals.run(Butterworth.bandpass(20, 450, 4, 2000), false, input);
        assertThat(TestSignals.error(actual, Arrays.stream(input).map(peer::filter).toArray()))
                .isLessThan(1e-9);
    }

    @Test
    void lowCutOffsSurviveFixedPointAtAudioRates() {
        double[] noise = TestSignals.noise(3, 1, 96_000)[0];
        double[] input = TestSignals.of(noise.length, i -> Math.abs(noise[i]) * (i / 20_000 % 2));
        for (Stage stage :
                List.of(
                        Butterworth.lowpass(2, 4, 48_000),
                        Butterworth.highpass(5, 4, 48_000),
                        Butterworth.bandpass(20, 450, 4, 48_000))) {
            assertThat(
                            TestSignals.error(
                                    TestSignals.run(stage, true, input),
                                    TestSignals.run(stage, false, input)))
                    .isLessThan(1e-3);
        }
    }

    @Test
    void theStatedDelayIsTheLagOfARamp() {
        Stage stage = Butterworth.lowpass(10, 4, 1000);
        double[] output = TestSignals.run(stage, false, TestSignals.of(2000, i -> i));
        assertThat(1999 - output[1999]).isCloseTo(stage.delay(), within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({
        "20, 500, 4, high",
        "0, 100, 4, low",
        "200, 100, 4, low",
        "NaN, 100, 4, low",
        "20, 100, 0, order"
    })
    void impossibleDesignsNameTheKey(double low, double high, int order, String key) {
        assertThatThrownBy(() -> Butterworth.bandpass(low, high, order, 1000))
                .isInstanceOfSatisfying(
                        ParameterException.class, e -> assertThat(e.key()).isEqualTo(key));
    }
}
