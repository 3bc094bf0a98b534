package dev.myogate.drivers.sensor.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulatorTest {
    private static double[] record(Scenario scenario) {
        Simulator simulator = new Simulator(scenario);
        double[] frame = new double[1];
        return IntStream.range(0, 5000)
                .mapToDouble(i -> simulator.read(frame) ? frame[0] : Double.NaN)
                .toArray();
    }

    @Test
    void theSeedDecidesTheSignal() {
        assertThat(record(Scenario.random(1000, 1)))
                .isEqualTo(record(Scenario.random(1000, 1)))
                .isNotEqualTo(record(Scenario.random(1000, 2)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {10, 200, 2048, 200_000})
    void staysInsideFullScale(double rateHz) {
        for (int seed = 0; seed < 20; seed++) {
            assertThat(
                            Arrays.stream(record(Scenario.random(rateHz, seed)))
                                    .map(Math::abs)
                                    .max()
                                    .orElseThrow())
                    .isBetween(1.0, 32768.0);
        }
    }

    @Test
    void itsTruthMarksWhereThePowerIs() {
        Simulator simulator = new Simulator(Scenario.typical(1000, 2, 3));
        double[] frame = new double[2];
        double[] power = new double[2];
        int[] counts = new int[2];
        for (int i = 0; i < 60_000; i++) {
            double previous = frame[1];
            simulator.read(frame);
            int state = simulator.isActive(1) ? 1 : 0;
            power[state] += (frame[1] - previous) * (frame[1] - previous);
            counts[state]++;
        }
        assertThat(counts[1]).isBetween(12_000, 36_000);
        assertThat(power[1] / counts[1]).isGreaterThan(20 * power[0] / counts[0]);
    }
}
