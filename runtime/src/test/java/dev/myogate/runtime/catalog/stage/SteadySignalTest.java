package dev.myogate.runtime.catalog.stage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.dsp.WholeRecord;
import dev.myogate.kernels.filter.Butterworth;
import dev.myogate.kernels.metrics.Scores;
import dev.myogate.runtime.config.Config;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SteadySignalTest {
    private static final double RATE = 1000;

    private static double snr(String keys, double[] clean, double inputDb) {
        Stage stage = Config.parse("stage = [{" + keys + "}]", "test").plan(RATE).output().stage();
        return Scores.snr(
                WholeRecord.run(stage, Scores.withNoise(clean, inputDb, new Random(2))), clean);
    }

    private static double[] band(double highHz, int order) {
        Random random = new Random(1);
        return WholeRecord.bothWays(
                Butterworth.bandpass(10, highHz, order, RATE),
                DoubleStream.generate(random::nextGaussian).limit(8000).toArray());
    }

    /** Only the top eighth of its spectrum is empty, and no stretch is quiet. */
    @ParameterizedTest
    @ValueSource(strings = {"type = 'vmd'", "type = 'wiener'"})
    void aSteadyWideSignalIsNotTakenForNoise(String keys) {
        double[] clean = band(430, 6);
        assertThat(snr(keys, clean, 15)).isGreaterThan(15);
        assertThat(snr(keys + ", noise = 'white'", clean, 15)).isLessThan(15);
    }

    @Test
    void thePooledRuleComesNearToAnIdealFilter() {
        // A fifth of the noise lies in the signal's band, so an ideal filter gives 10 log(1 + 5)
        // dB.
        double[] clean = band(110, 8);
        assertThat(snr("type = 'vmd'", clean, 0))
                .isBetween(6.0, 8.2)
                .isGreaterThan(snr("type = 'vmd', rule = 'scad'", clean, 0));
    }
}
