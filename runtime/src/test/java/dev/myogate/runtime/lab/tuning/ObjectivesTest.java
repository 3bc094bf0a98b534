package dev.myogate.runtime.lab.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.drivers.sensor.simulator.Scenario;
import dev.myogate.drivers.sensor.simulator.Simulator;
import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.envelope.MovingAverage;
import dev.myogate.kernels.filter.Fir;
import dev.myogate.models.optimise.Trial;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ObjectivesTest {
    private static final Stage NOTHING = new Fir(new double[] {1}, 0);

    @ParameterizedTest
    @EnumSource(names = {"CUFIR", "CKF", "VMD", "WIENER", "GRAPH"})
    void doingNothingAndFlatteningLoseOnBothScores(TuningMethod method) {
        Simulator simulator = new Simulator(Scenario.typical(1000, 1, 1));
        double[] frame = new double[1];
        double[] trace =
                IntStream.range(0, 8000)
                        .mapToDouble(i -> simulator.read(frame) ? frame[0] : 0)
                        .toArray();
        Tuner tuner =
                new Tuner(
                        new TuningRequest(method, null, false, 500, 10, 1),
                        List.of(
                                new LoadedRecording(
                                        "simulated", simulator.format(), new double[][] {trace})));
        Trial choice = tuner.search(share -> {}).searches().get(0).choice();
        for (Stage idle : List.of(NOTHING, new Fir(new double[] {0}, 0), new MovingAverage(8000))) {
            double[] scores = tuner.problem(0).scores(List.of(idle));
            assertThat(choice.score(0)).isGreaterThan(scores[0]);
            assertThat(choice.score(1)).isGreaterThan(scores[1]);
        }
    }
}
