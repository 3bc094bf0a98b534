package dev.myogate.kernels.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.kernels.References;
import dev.myogate.kernels.TestSignals;
import dev.myogate.kernels.detect.RowState;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChannelFeaturesTest {
    private static final FeatureSet ACTIVITY =
            new FeatureSet(List.of(FeatureType.ACTIVITY), 5, 5, 1000);
    private final Random random = new Random(1);
    private final ChannelFeatures features = new ChannelFeatures(ACTIVITY, 100);

    @Test
    void windowFeaturesMatchTheReference() throws IOException {
        List<FeatureType> use = List.of(FeatureType.values()).subList(0, 11);
        List<double[]> rows =
                rows(
                        new FeatureSet(use, 400, 200, 0.1, References.RATE),
                        References.column("input-4000", 0));
        assertThat(rows.get(0)).hasSize(15);
        for (int i = 0; i < 15; i++) {
            int column = i;
            assertThat(rows.stream().mapToDouble(row -> row[column]).toArray())
                    .as("column " + i)
                    .containsExactly(References.column("features", i + 1), within(1e-4));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 8, 9, 20, 33})
    void everyFeatureIsFiniteOnAnyWindow(int window) {
        List<FeatureType> most = new ArrayList<>(List.of(FeatureType.values()));
        most.removeAll(List.of(FeatureType.BANDS, FeatureType.SAMPLES));
        FeatureSet all = new FeatureSet(most, window, 5, 1000),
                bands = new FeatureSet(List.of(FeatureType.BANDS), window, 5, 1000);
        for (double[] signal :
                List.of(
                        new double[900],
                        TestSignals.of(900, i -> 8e6),
                        TestSignals.of(900, i -> i % 2 * 2e30 - 1e30),
                        TestSignals.of(900, i -> 1e-170 * random.nextGaussian()))) {
            assertThat(rows(all, signal))
                    .hasSize((900 - window) / 5 + 1)
                    .allMatch(row -> Arrays.stream(row).allMatch(Double::isFinite));
            assertThat(rows(bands, signal))
                    .isNotEmpty()
                    .allMatch(row -> Arrays.stream(row).allMatch(Double::isFinite));
        }
    }

    @Test
    void logcovMatchesSciPy() throws IOException {
        double[] x = References.column("input-4000", 0);
        FeatureSet set = new FeatureSet(List.of(FeatureType.LOGCOV), 400, 400, References.RATE);
        double[] row =
                rows(
                                set,
                                TestSignals.of(400, i -> x[i]),
                                TestSignals.of(400, i -> x[i + 1]),
                                TestSignals.of(400, i -> 3 * x[i + 900] + 5))
                        .get(0);
        assertThat(row)
                .containsExactly(
                        new double[] {
                            -1.922890959,
                            1.350349212,
                            0.023468828,
                            -1.922375947,
                            0.001740558,
                            -3.864568585
                        },
                        within(1e-8));
        assertThat(JointRow.names(set, List.of("a", "b")))
                .containsExactly("a.logcov1", "a.logcov2", "b.logcov2");
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e4})
    void wampTakesItsThresholdFromRest(double gain) {
        double[] signal =
                TestSignals.of(30_000, i -> gain * (i < 3000 ? 1 : 10) * random.nextGaussian());
        List<double[]> rows =
                rows(new FeatureSet(List.of(FeatureType.WAMP), 1000, 1000, 1000), signal);
        // Gaussian differences pass 3 sigma 0.3% of the time, and 0.3 sigma 76%.
        assertThat(rows.get(2)[0]).isLessThan(12);
        assertThat(rows.get(3)[0]).isBetween(700.0, 820.0);
        assertThat(rows.get(29)[0]).isGreaterThan(600);
    }

    @Test
    void activityDoesNotDependOnGain() {
        double[] signal = TestSignals.of(3000, i -> (i > 2000 ? 9 : 1) * random.nextGaussian());
        List<double[]> large = rows(ACTIVITY, signal);
        List<double[]> small = rows(ACTIVITY, TestSignals.of(3000, i -> 3e-7 * signal[i]));
        for (int i = 0; i < large.size(); i++) {
            assertThat(small.get(i)).containsExactly(large.get(i), within(1e-9));
        }
    }

    @Test
    void theFloorDoesNotSwallowAMinuteOfEffort() {
        noise(3000, 1);
        assertThat(levelDb()).isCloseTo(0, within(2.0));
        noise(60_000, 10);
        assertThat(levelDb()).isGreaterThan(13);
    }

    @Test
    void theFloorRecoversFromAStartInMidContraction() {
        noise(2000, 10);
        noise(1000, 1);
        noise(400, 10);
        assertThat(levelDb()).isCloseTo(20, within(3.0));
    }

    @Test
    void datesOnsetAndOffset() {
        double meanError = 0;
        for (int burst = 0; burst < 20; burst++) {
            noise(2000, 1);
            noise(70, 8);
            meanError += Math.abs(features.samplesSinceChange(true, 20, 1000) - 70) / 40;
            noise(500, 8);
            noise(110, 1);
            meanError += Math.abs(features.samplesSinceChange(false, 60, 600) - 110) / 40;
        }
        // Two steps: the estimate allows for a ramp, and so puts an abrupt onset a little early.
        assertThat(meanError).as("milliseconds").isLessThan(10);
    }

    @Test
    void aStuckOrMissingChannelIsDead() {
        for (double raw : new double[] {3, Double.NaN}) {
            noise(1000, 1);
            assertThat(features.state()).isEqualTo(RowState.READY);
            IntStream.range(0, 1100).forEach(i -> features.accept(0, raw));
            assertThat(features.state()).isEqualTo(RowState.DEAD);
        }
    }

    private void noise(int samples, double amplitude) {
        for (int i = 0; i < samples; i++) {
            double sample = amplitude * random.nextGaussian();
            features.accept(sample, sample);
        }
    }

    /** Returns the upper band's longest slice over the floor. */
    private double levelDb() {
        double[] row = new double[ACTIVITY.width()];
        features.write(row, 0);
        return 10 * Math.log10(Math.expm1(row[20]));
    }

    private static List<double[]> rows(FeatureSet design, double[]... signals) {
        ChannelFeatures[] channels = new ChannelFeatures[signals.length];
        Arrays.setAll(channels, i -> new ChannelFeatures(design, 0));
        JointRow joint = new JointRow(design, channels.length);
        List<double[]> rows = new ArrayList<>();
        for (int i = 0; i < signals[0].length; i++) {
            boolean rowEnds = false;
            for (int channel = 0; channel < channels.length; channel++) {
                rowEnds = channels[channel].accept(signals[channel][i], signals[channel][i]);
            }
            if (rowEnds) {
                rows.add(joint.of(channels).clone());
            }
        }
        return rows;
    }
}
