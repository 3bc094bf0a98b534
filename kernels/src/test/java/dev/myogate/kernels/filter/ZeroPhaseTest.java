package dev.myogate.kernels.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.kernels.TestSignals;
import dev.myogate.kernels.dsp.PerChannel;
import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.dsp.WholeRecord;
import dev.myogate.kernels.envelope.MovingAverage;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ZeroPhaseTest {
    private static final Map<String, Cascade> FILTERS =
            Map.of(
                    "band",
                    Butterworth.bandpass(20, 450, 4, 1000),
                    "low",
                    Butterworth.lowpass(6, 3, 1000),
                    "notch",
                    Notch.at(50, 10, 1, 1000));

    /** The values are those of SciPy's sosfiltfilt. */
    @ParameterizedTest
    @CsvSource({
        "band, -0.0056666470 0.0684377872 0.0755557309 0.1328236690 0.1969673821 -0.0117404372",
        "low, 0.2713998558 0.2754638578 0.3420082036 0.3999758944 0.3937922392 0.3937810670",
        "notch, 0.2999668299 0.3798729493 0.4924470054 0.5394099219 0.3587378564 0.1438469559"
    })
    void matchesSciPyToTheEnds(String filter, String expected) {
        double[] x =
                TestSignals.of(
                        6000, i -> 0.3 + 0.2 * Math.sin(i * i * 1e-4) + (i * 7919 % 101) / 500.0);
        for (boolean fixed : List.of(false, true)) {
            double[] y = TestSignals.run(ZeroPhase.of(FILTERS.get(filter)), fixed, x);
            assertThat(IntStream.of(0, 1, 17, 2999, 5998, 5999).mapToDouble(i -> y[i]).toArray())
                    .containsExactly(
                            Stream.of(expected.split(" ", -1))
                                    .mapToDouble(Double::parseDouble)
                                    .toArray(),
                            within(fixed ? 1e-5 : 1e-9));
        }
    }

    @Test
    void blocksLeaveNoSeamsAndNoSampleIsLostAtAnyLength() {
        Random random = new Random(1);
        Cascade filter = FILTERS.get("band");
        Stage both = ZeroPhase.of(filter);
        int margin = both.lookAhead() / 2;
        for (int length :
                new int[] {
                    1, 2, 27, 28, 2 * margin - 1, 2 * margin, 2 * margin + 1, 5 * margin, 4321
                }) {
            double[][] x = TestSignals.noise(length, 3, length);
            double[][] y = TestSignals.run(both, false, x, () -> 1 + random.nextInt(300));
            int padding = Math.min(27, length - 1);
            double[] own = x[2];
            double[] padded =
                    TestSignals.of(
                            length + 2 * padding,
                            i -> {
                                int end = Math.max(0, Math.min(length - 1, i - padding));
                                return 2 * own[end] - own[2 * end - (i - padding)];
                            });
            assertThat(y[2])
                    .containsExactly(
                            Arrays.copyOfRange(
                                    WholeRecord.bothWays(filter, padded),
                                    padding,
                                    padding + length),
                            within(1e-8));
            assertThat(TestSignals.run(both, true, x, () -> 1 + random.nextInt(300)))
                    .isDeepEqualTo(TestSignals.run(both, true, x, () -> length));
        }
    }

    @ParameterizedTest
    @CsvSource({"100, 500", "101, 500", "301, 40", "3, 1"})
    void windowsAreCentredWithTheEndsRepeated(int window, int length) {
        double[][] x = TestSignals.noise(2, 2, length);
        Stage stage =
                ZeroPhase.of(
                        PerChannel.of(List.of(new MovingAverage(7), new MovingAverage(window))));
        double[] expected =
                TestSignals.of(
                        length,
                        n ->
                                IntStream.range(0, window)
                                        .mapToDouble(
                                                k ->
                                                        x[1][
                                                                Math.max(
                                                                        0,
                                                                        Math.min(
                                                                                length - 1,
                                                                                n
                                                                                        - window / 2
                                                                                        + k))])
                                        .average()
                                        .orElseThrow());
        for (boolean fixed : List.of(false, true)) {
            assertThat(TestSignals.run(stage, fixed, x, () -> 33)[1])
                    .containsExactly(expected, within(1e-7));
        }
    }

    @Test
    void theAutomaticNotchIsTheRightOneFromTheFirstSampleAndNoneWithoutHum() {
        double[][] x = TestSignals.noise(3, 2, 15_000);
        Arrays.setAll(x[1], i -> x[1][i] / 50 + 0.5 * Math.sin(2 * Math.PI * 60 * i / 1000));
        double[][] y = TestSignals.run(ZeroPhase.of(Notch.auto(30, 3, 1000)), false, x, () -> 256);
        assertThat(y[0]).containsExactly(x[0]);
        assertThat(y[1])
                .containsExactly(
                        TestSignals.run(ZeroPhase.of(Notch.at(60, 30, 3, 1000)), false, x[1]),
                        within(1e-8));
    }
}
