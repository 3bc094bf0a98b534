package dev.myogate.kernels;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.kernels.envelope.Cufir;
import dev.myogate.kernels.envelope.MovingAverage;
import dev.myogate.kernels.envelope.Rectify;
import dev.myogate.kernels.envelope.Rms;
import dev.myogate.kernels.envelope.Tkeo;
import dev.myogate.kernels.filter.Butterworth;
import dev.myogate.kernels.filter.Notch;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ReferenceVectorTest {
    private static final double RATE = Vectors.RATE;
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
                chain("cufir-3", 400, rectify, new Cufir(140, 0.65, 3)));
    }

    private static Arguments chain(String name, int skipped, Stage... stages) {
        return Arguments.of(name, skipped, List.of(stages));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("chains")
    void bothArithmeticsMatch(String name, int skipped, List<Stage> stages) throws IOException {
        double[] input = Vectors.column("input-4000", 0);
        double[] expected = Arrays.copyOfRange(Vectors.column(name, 0), skipped, input.length - 1);
        for (boolean fixed : new boolean[] {false, true}) {
            double[] signal = Signals.of(input.length, i -> input[i] / FULL_SCALE);
            for (Stage stage : stages) {
                signal = Signals.run(stage, fixed, signal);
            }
            double[] scaled = signal;
            double gain = Math.pow(FULL_SCALE, stages.get(0).degree());
            double[] actual = Signals.of(expected.length, i -> gain * scaled[i + skipped]);
            assertThat(Signals.error(actual, expected)).isLessThan(fixed ? 2e-5 : 1e-6);
        }
    }
}
