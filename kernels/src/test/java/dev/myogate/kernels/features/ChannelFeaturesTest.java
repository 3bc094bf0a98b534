package dev.myogate.kernels.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.kernels.Signals;
import dev.myogate.kernels.Vectors;
import dev.myogate.kernels.features.ChannelFeatures.Row;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ChannelFeaturesTest {
    private static final FeatureSet ACTIVITY = new FeatureSet(List.of("activity"), 5, 5, 1000);
    private final Random random = new Random(1);
    private final ChannelFeatures features = new ChannelFeatures(ACTIVITY, 100);

    @Test
    void windowFeaturesMatchTheReference() throws IOException {
        List<String> use = List.of("iemg", "mav", "rms", "wl", "std", "zc", "ssc");
        List<double[]> rows =
                rows(new FeatureSet(use, 400, 200, Vectors.RATE), Vectors.column("input-4000", 0));
        for (int i = 0; i < use.size(); i++) {
            int column = i;
            assertThat(rows.stream().mapToDouble(row -> row[column]).toArray())
                    .as(use.get(i))
                    .containsExactly(Vectors.column("features", i + 1), within(1e-4));
        }
    }

    @Test
    void aFlatSignalGivesFiniteFeatures() {
        assertThat(rows(new FeatureSet(FeatureSet.names(), 20, 5, 1000), new double[2000]))
                .hasSize(397)
                .allMatch(row -> Arrays.stream(row).allMatch(Double::isFinite));
    }

    @Test
    void activityDoesNotDependOnGain() {
        double[] signal = Signals.of(3000, i -> (i > 2000 ? 9 : 1) * random.nextGaussian());
        List<double[]> large = rows(ACTIVITY, signal);
        List<double[]> small = rows(ACTIVITY, Signals.of(3000, i -> 3e-7 * signal[i]));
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
            assertThat(features.state()).isEqualTo(Row.READY);
            IntStream.range(0, 1100).forEach(i -> features.accept(0, raw));
            assertThat(features.state()).isEqualTo(Row.DEAD);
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
        features.write(row);
        return 10 * Math.log10(Math.expm1(row[20]));
    }

    private static List<double[]> rows(FeatureSet design, double[] signal) {
        ChannelFeatures channel = new ChannelFeatures(design, 0);
        List<double[]> rows = new ArrayList<>();
        for (double sample : signal) {
            if (channel.accept(sample, sample)) {
                double[] row = new double[design.width()];
                channel.write(row);
                rows.add(row);
            }
        }
        return rows;
    }
}
