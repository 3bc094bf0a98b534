package dev.myogate.drivers.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArrivalFitTest {
    private static final double NOMINAL_HZ = 1000, BOOT = 77;

    private final Random random = new Random(1);
    private final TimeMap map = TimeMap.live();
    private final ArrivalFit fit = new ArrivalFit(map, NOMINAL_HZ);
    private final TreeMap<Long, Double> truth = new TreeMap<>();
    private long sample;
    private double taken = BOOT;
    private double arrival;

    /** Plays packets of 20 samples, each of which is delayed by chance and by {@code delay}. */
    private void play(double seconds, double rateHz, double delay) {
        for (double end = taken + seconds; taken < end; ) {
            sample += 20;
            taken += 20 / rateHz;
            arrival = Math.max(arrival, taken + delay - 0.008 * Math.log(1 - random.nextDouble()));
            fit.arrived(sample - 1, arrival);
            truth.put(sample - 1, taken);
        }
    }

    private double worstError() {
        fit.finish();
        return truth.entrySet().stream()
                .mapToDouble(
                        each -> Math.abs(map.secondsAt((double) each.getKey()) - each.getValue()))
                .max()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1000, 980, 1020, 870, 500, 2000})
    void findsARateFarFromTheNominalOne(double rateHz) {
        play(60, rateHz, 0);
        assertThat(worstError()).isLessThan(0.002);
    }

    @Test
    void aBacklogAtTheStartIsDatedBack() {
        arrival = BOOT + 4;
        play(30, 1003, 0);
        assertThat(worstError()).isLessThan(0.002);
    }

    @Test
    void aLossThatNothingReportedIsAStep() {
        play(60, 995, 0);
        long before = sample;
        taken += 0.04;
        play(60, 995, 0);
        truth.subMap(before - 200, before).clear();
        assertThat(worstError()).isLessThan(0.002);
    }

    @Test
    void aCongestedLinkIsNoStepOnceItHasCleared() {
        play(60, 995, 0);
        play(20, 995, 0.05);
        play(60, 995, 0);
        assertThat(worstError()).isLessThan(0.002);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.03, 0.03})
    void anOutageOfAnEstimatedLengthShiftsNothing(double misjudged) {
        play(30, 980, 0);
        fit.lost(sample, sample + 600_000);
        assertThat(map.secondsAt((double) (sample + 300_000)))
                .isCloseTo(taken + 300, within(0.005));
        sample += 600_000;
        taken += 600 + misjudged;
        play(30, 980, 0);
        assertThat(worstError()).isLessThan(0.002);
    }

    @Test
    void theMapRunsBothWays() {
        play(200, 1010, 0);
        for (double position = 0.25; position < (double) sample; position += 997) {
            assertThat(map.sampleAt(map.secondsAt(position))).isCloseTo(position, within(1e-6));
        }
    }
}
