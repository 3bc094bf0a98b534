package dev.myogate.runtime.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.pipeline.Capture.Seen;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The shipped detector on signals that owe nothing to the simulator that it learnt from. */
class RealBodyTest {
    private final Random random = new Random(1);
    private double[][] frames = {};

    /** Begins with noise of unit power at 1000 Hz. */
    private void rest(int seconds) {
        frames = new double[1000 * seconds][1];
        add(0, seconds, t -> random.nextGaussian());
    }

    private void add(double from, double to, DoubleUnaryOperator signal) {
        for (int i = (int) (1000 * from); i < 1000 * to; i++) {
            frames[i][0] += signal.applyAsDouble(i / 1000.0);
        }
    }

    /** Adds noise whose power lies mostly between 30 and 200 Hz. */
    private void contract(double from, double to, double decibels) {
        double[] state = new double[2];
        double size = Math.pow(10, decibels / 20) / 0.52;
        add(
                from,
                to,
                t -> {
                    state[0] += 0.5 * (random.nextGaussian() - state[0]);
                    state[1] += 0.12 * (state[0] - state[1]);
                    return size
                            * Math.min(1, Math.min(t - from, to - t) / 0.02)
                            * (state[0] - state[1]);
                });
    }

    private List<Seen> events(String config) {
        return Capture.of(config, frames).events;
    }

    private static void assertTimes(List<Seen> events, double... seconds) {
        assertThat(
                        events.stream()
                                .filter(e -> e.kind() != EventKind.ALARM)
                                .mapToDouble(e -> e.at() / 1000.0)
                                .toArray())
                .containsExactly(seconds, within(0.1));
    }

    private void assertFinds(double... seconds) {
        assertTimes(events("[detector]"), seconds);
    }

    private static double triangle(double t, double centre, double halfWidth) {
        return Math.max(0, 1 - Math.abs(t - centre) / halfWidth);
    }

    @ParameterizedTest
    @CsvSource({"15, 0.6", "40, 0.85", "80, 1.1"})
    void heartbeatsAreIgnored(double height, double period) {
        rest(30);
        add(
                0,
                30,
                t -> {
                    double u = t % period,
                            r = triangle(u, 0.2, 0.025),
                            s = triangle(u, 0.235, 0.02),
                            wave = triangle(u, 0.45, 0.09);
                    return height
                            * (r * r * (3 - 2 * r)
                                    - 0.3 * s * s * (3 - 2 * s)
                                    + 0.25 * wave * wave * (3 - 2 * wave));
                });
        contract(20, 21.5, 20);
        assertFinds(20, 21.5);
        assertThat(events("detector.shipped = 'raw1'")).hasSizeGreaterThan(10);
    }

    @Test
    void heartbeatsAreIgnoredEvenWhereRepeatedSamplesMakeThemRough() {
        rest(30);
        add(0, 30, t -> 300 * triangle(t % 0.8, 0.2, 0.03) - 120 * triangle(t % 0.8, 0.17, 0.012));
        contract(20, 24, 44);
        for (int i = 0; i < frames.length; i++) {
            frames[i][0] = frames[i - i % 3][0];
        }
        assertTimes(events("[detector]").stream().filter(e -> e.at() > 2000).toList(), 20, 24);
    }

    @Test
    void aTrainOfTwitchesIsNoHeartbeat() {
        rest(12);
        for (int twitch = 0; twitch < 10; twitch++) {
            contract(3 + 0.7 * twitch, 3.17 + 0.7 * twitch, 24);
        }
        assertThat(events("[detector]")).hasSize(20);
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, 5, 9})
    void aSwayingCableIsIgnored(double hertz) {
        rest(14);
        add(
                4,
                8,
                t ->
                        60
                                * Math.pow(Math.sin(Math.PI * t / 2), 2)
                                * Math.sin(2 * Math.PI * hertz * t));
        contract(10, 11, 20);
        assertFinds(10, 11);
    }

    @ParameterizedTest
    @CsvSource({"50, 10", "50.04, 40", "59.97, 25"})
    void humThatComesAndGoesIsIgnored(double hertz, double size) {
        rest(14);
        add(
                4,
                7,
                t ->
                        size
                                * Math.min(1, Math.min(t - 4, 7 - t) / 0.05)
                                * Math.sin(2 * Math.PI * hertz * t));
        contract(10, 11, 20);
        assertFinds(10, 11);
    }

    @ParameterizedTest
    @ValueSource(ints = {25, 35, 60})
    void stimulationIsIgnored(int period) {
        rest(14);
        for (int i = 4000; i < 7000; i += period) {
            frames[i][0] += 250;
            frames[i + 1][0] -= 200;
        }
        contract(10, 11, 20);
        assertFinds(10, 11);
    }

    @ParameterizedTest
    @ValueSource(doubles = {12, 30})
    void aHoldOfFiveMinutesIsWholeAndRaisesOneAlarm(double decibels) {
        rest(315);
        contract(5, 305, decibels);
        contract(310, 312, 20);
        List<Seen> events = events("[detector]");
        assertTimes(events, 5, 305, 310, 312);
        assertThat(events)
                .filteredOn(e -> e.kind() == EventKind.ALARM)
                .singleElement()
                .satisfies(
                        alarm -> {
                            assertThat(alarm.name()).isEqualTo("long_activation");
                            assertThat(alarm.at() / 1000.0).isCloseTo(65, within(0.1));
                        });
    }

    @Test
    void aWeakContractionIsFoundSoonAfterAStrongOne() {
        rest(12);
        contract(4, 7, 44);
        contract(7.5, 8.5, 15);
        assertFinds(4, 7, 7.5, 8.5);
    }

    @Test
    void aGripThatEasesIsNotLetGo() {
        rest(12);
        contract(4, 10, 20);
        contract(4, 6, 44);
        assertFinds(4, 10);
    }

    @Test
    void twoTwitchesAreTwo() {
        rest(7);
        contract(4, 4.2, 24);
        contract(4.4, 4.6, 24);
        assertFinds(4, 4.2, 4.4, 4.6);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-40, 20})
    void aSensorThatGatesItsRestCountsOnlyIfTheConfigSaysSo(double decibels) {
        frames = new double[16_000][1];
        contract(3, 3.3, decibels);
        contract(6, 7, decibels);
        contract(9, 14, decibels);
        Capture unaware = Capture.of("[detector]", frames),
                told = Capture.of("detector.gated = true", frames);
        assertThat(unaware.events).isEmpty();
        assertThat(unaware.qualities).extracting(Seen::name).contains("gated");
        assertTimes(told.events, 3, 3.3, 6, 7, 9, 14);
        assertThat(told.qualities).isEmpty();
    }

    @Test
    void aStartInContractionIsToldWithoutAnOnset() {
        rest(10);
        contract(0, 3, 24);
        contract(6, 7, 20);
        List<Seen> events = events("[detector]");
        assertTimes(events, 6, 7);
        assertThat(events.get(0).name()).isEqualTo("active_start");
        assertThat(events.get(0).at() / 1000.0).isCloseTo(3, within(0.15));
    }
}
