package dev.myogate.runtime.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.Allocation;
import dev.myogate.Recordings;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.pipeline.Arithmetic;
import dev.myogate.runtime.pipeline.Observer;
import dev.myogate.runtime.pipeline.Pipeline;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AllocationTest {
    @ParameterizedTest
    @EnumSource(Arithmetic.class)
    void nothingIsAllocatedFromRingToDecision(Arithmetic arithmetic) {
        RingToDecision path = new RingToDecision(arithmetic);
        long least =
                Allocation.leastOf(
                        8,
                        () -> {
                            for (int block = 0; block < 600; block++) {
                                path.block();
                            }
                        });
        assertThat(path.events).isGreaterThan(8 * 30);
        assertThat(least).isZero();
    }

    @ParameterizedTest
    @EnumSource(Arithmetic.class)
    void norByEnvelopesAndFeatures(Arithmetic arithmetic) {
        Config config =
                Config.parse(
                        """
                stage = [{type = "hilbert"}, {type = "ckf"}, {type = "tv"}, {type = "makima_median"},
                         {type = "hankel", dimension = 2, taps = [0.1, 0.2, 0.4, 0.2, 0.1]},
                         {type = "blend", parts = [{type = "bayes"}, {type = "rms"}]}, {type = "subtract_floor"}]
                features = {use = ["wl", "wamp", "mnf", "mdf", "wcm", "logcov"]}
                """,
                        "test");
        double[][] frames = Recordings.bursts(1000, 3, 3, 1);
        Pipeline pipeline =
                new Pipeline(
                        config.featurePlan(1000).with(arithmetic),
                        Recordings.format(1000, 3),
                        new Observer() {});
        assertThat(
                        Allocation.leastOf(
                                8,
                                () -> {
                                    for (double[] frame : frames) {
                                        pipeline.frame(frame);
                                    }
                                }))
                .isZero();
    }
}
