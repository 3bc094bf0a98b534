package dev.myogate.kernels;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.kernels.denoise.GraphPenalty;
import dev.myogate.kernels.denoise.NoiseModel;
import dev.myogate.kernels.denoise.Shrinkage;
import dev.myogate.kernels.denoise.TotalVariation;
import dev.myogate.kernels.denoise.Vmd;
import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.dsp.WholeRecord;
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
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReferenceVectorTest {
    private static final double RATE = References.RATE;
    private static final double FULL_SCALE = 4;

    static Stream<Arguments> chains() {
        Stage bandpass = Butterworth.bandpass(20, 450, 4, RATE);
        Stage rectify = new Rectify();
        return Stream.of(
                chain("bandpass", 0, bandpass),
                chain("highpass", 0, Butterworth.highpass(5, 4, RATE)),
                chain("lowpass", 0, rectify, Butterworth.lowpass(3, 4, RATE)),
                chain("notch", 0, Notch.at(50, 30, 3, RATE)),
                chain("clinical", 100, bandpass, rectify, new MovingAverage(100)),
                chain("rms", 300, new Rms(300)),
                chain("tkeo", 1, new Tkeo()),
                chain("ufir", 400, rectify, new Cufir(140, 0, 2)),
                chain("cufir-1", 400, rectify, new Cufir(140, 0.65, 1)),
                chain("cufir-2", 400, rectify, new Cufir(140, 0.65, 2)),
                chain("cufir-3", 400, rectify, new Cufir(140, 0.65, 3)),
                chain("kalman", 2000, rectify, Tracker.kalman(0, 100, 0.05, RATE)),
                chain("ckf", 2000, rectify, Tracker.kalman(0.65, 100, 0.05, RATE)),
                chain("chinf", 2000, rectify, Tracker.minimax(0.65, 0.002, 100, 0.05, RATE)));
    }

    private static Arguments chain(String name, int skipped, Stage... stages) {
        return Arguments.of(name, skipped, List.of(stages));
    }

    static Stream<Arguments> wholeRecords() {
        Stream<Arguments> vmd =
                Stream.of(Shrinkage.Rule.SOFT, Shrinkage.Rule.HARD, Shrinkage.Rule.SCAD)
                        .map(
                                rule ->
                                        Arguments.of(
                                                "vmd-" + rule.name().toLowerCase(Locale.ROOT),
                                                "input-2048",
                                                1e-3,
                                                new Vmd(6, 2000, 40, 0)
                                                        .stage(
                                                                new Shrinkage(
                                                                        rule,
                                                                        NoiseModel.MEDIAN,
                                                                        0.25),
                                                                1,
                                                                2048,
                                                                RATE)));
        return Stream.concat(
                vmd,
                Stream.of(
                        Arguments.of(
                                "tv",
                                "input-512",
                                1e-6,
                                TotalVariation.stage(0.1, NoiseModel.WHITE, 512, RATE)),
                        Arguments.of(
                                "tv",
                                "input-512",
                                1e-6,
                                TotalVariation.stage(0.1, NoiseModel.WHITE, 777, RATE)),
                        Arguments.of(
                                "graph",
                                "input-512",
                                1e-6,
                                GraphPenalty.LAPLACIAN.stage(0.1, NoiseModel.WHITE, 512, RATE))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("wholeRecords")
    void aRecordNoLongerThanTheBlockIsDoneWhole(
            String name, String input, double tolerance, Stage stage) throws IOException {
        assertThat(
                        TestSignals.error(
                                WholeRecord.run(stage, References.column(input, 0)),
                                References.column(name, 0)))
                .isLessThan(tolerance);
    }

    @Test
    void hankelMatches() throws IOException {
        double[] rectified = WholeRecord.run(new Rectify(), References.column("input-4000", 0));
        double[] output = WholeRecord.run(new Hankel(100, 5, 0.01, 0.1, 0.6, 4000), rectified);
        assertThat(TestSignals.error(output, References.column("hankel", 0))).isLessThan(1e-6);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void envelopesThatLookAheadMatchAwayFromTheEnds(boolean fixed) throws IOException {
        assertMiddleMatches("makima", 1e-6, fixed, new Rectify(), new MakimaMedian(100));
        assertMiddleMatches(
                "hilbert", 0.004, fixed, Butterworth.bandpass(20, 450, 4, RATE), new Hilbert(64));
    }

    private static void assertMiddleMatches(
            String name, double tolerance, boolean fixed, Stage first, Stage second)
            throws IOException {
        double[] input = References.column("input-4000", 0);
        double[] output =
                TestSignals.run(
                        second,
                        fixed,
                        TestSignals.run(
                                first, fixed, TestSignals.of(4000, i -> input[i] / FULL_SCALE)));
        double[] expected = Arrays.copyOfRange(References.column(name, 0), 500, 3470);
        assertThat(
                        TestSignals.error(
                                TestSignals.of(expected.length, i -> FULL_SCALE * output[i + 500]),
                                expected))
                .as(name)
                .isLessThan(tolerance);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("chains")
    void bothArithmeticsMatch(String name, int skipped, List<Stage> stages) throws IOException {
        double[] input = References.column("input-4000", 0);
        double[] expected =
                Arrays.copyOfRange(References.column(name, 0), skipped, input.length - 1);
        for (boolean fixed : new boolean[] {false, true}) {
            double[] signal = TestSignals.of(input.length, i -> input[i] / FULL_SCALE);
            for (Stage stage : stages) {
                signal = TestSignals.run(stage, fixed, signal);
            }
            double[] scaled = signal;
            double gain = Math.pow(FULL_SCALE, stages.get(0).degree());
            double[] actual = TestSignals.of(expected.length, i -> gain * scaled[i + skipped]);
            assertThat(TestSignals.error(actual, expected)).isLessThan(fixed ? 2e-5 : 1e-6);
        }
    }
}
