package dev.myogate.runtime.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.Recordings;
import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.pipeline.Capture.Seen;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EnvelopeDetectorTest {
    private static final String CONFIG = "detector = {shipped = 'envelope1', long_activation = 0}";

    private int rate = 100;
    private long seed = 1;

    @SuppressWarnings("UnusedVariable") // It has the shape of a converter.
    private static double counts(double t, double x) {
        return Math.rint(50 + 5 * x);
    }

    /** Rectifies and smooths noise of the given strength, and reads it through a converter. */
    private List<Seen> events(
            double seconds, DoubleUnaryOperator strength, DoubleBinaryOperator converter) {
        Random random = new Random(seed);
        double[][] frames = new double[(int) (seconds * rate)][1];
        double level = 0.8 * strength.applyAsDouble(0);
        for (int i = 0; i < seconds * 1000; i++) {
            double t = i / 1000.0;
            level += (Math.abs(random.nextGaussian()) * strength.applyAsDouble(t) - level) / 60;
            frames[(int) ((long) i * rate / 1000)][0] = converter.applyAsDouble(t, level);
        }
        return new Capture(CONFIG, Recordings.format(rate, 1)).finish(frames).events;
    }

    /** Rest has a strength of 1, and each three numbers are a start, an end and a strength. */
    private static DoubleUnaryOperator bursts(double... spans) {
        return t -> {
            for (int i = 0; i < spans.length; i += 3) {
                if (t >= spans[i] && t < spans[i + 1]) {
                    return spans[i + 2];
                }
            }
            return 1;
        };
    }

    private void assertTimes(List<Seen> events, double... seconds) {
        assertThat(events.stream().mapToDouble(event -> (double) event.at() / rate).toArray())
                .containsExactly(seconds, within(0.35));
    }

    @ParameterizedTest
    @CsvSource({"10, 1, 0", "25, 1e-4, 1.65", "200, 50, -3000", "1000, 1, 512"})
    void itTakesAnyRateGainAndOffset(int rateHz, double gain, double offset) {
        rate = rateHz;
        assertTimes(
                events(12, bursts(1.5, 3, 20, 8, 9, 20), (t, x) -> offset + gain * x),
                1.5,
                3,
                8,
                9);
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 50, 500})
    void theFirstSecondsOfRestAreQuiet(int rateHz) {
        rate = rateHz;
        for (seed = 0; seed < 100; seed++) {
            assertThat(events(5, bursts(), (t, x) -> x)).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.42, 37})
    void coarseCountsMayRestOnOneValue(double offset) {
        assertTimes(
                events(40, bursts(10, 12, 900, 30, 31, 900), (t, x) -> Math.rint(offset + x / 10)),
                10,
                12,
                30,
                31);
    }

    @Test
    void restIsLearntAfterAStartInContraction() {
        assertTimes(
                events(30, bursts(0, 20, 30, 22, 24, 15), EnvelopeDetectorTest::counts), 22, 24);
        assertTimes(
                events(30, bursts(0, 20, 900, 22, 24, 500), (t, x) -> Math.rint(x / 10)), 22, 24);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.5, 0.5})
    void aDriftingBaselineIsFollowed(double countsPerSecond) {
        assertTimes(
                events(
                        300,
                        bursts(200, 205, 20),
                        (t, x) -> Math.rint(300 + countsPerSecond * t + 5 * x)),
                200,
                205);
    }

    @Test
    void aHoldOfFiveMinutesIsWhole() {
        assertTimes(
                events(320, bursts(5, 305, 10, 310, 312, 10), EnvelopeDetectorTest::counts),
                5,
                305,
                310,
                312);
    }

    @Test
    void aBaselineThatRoseDuringAHoldDoesNotKeepItOn() {
        List<Seen> events = events(80, bursts(5, 60, 20), (t, x) -> 5 * x + Math.min(t, 60) / 2);
        assertThat(events).hasSize(2);
        assertThat(events.get(1).decided()).isBetween(60L * rate, 64L * rate);
    }

    @Test
    void aModerateContractionAfterAStrongOneIsFound() {
        assertTimes(
                events(12, bursts(3, 6, 100, 6.7, 8, 30), EnvelopeDetectorTest::counts),
                3,
                6,
                6.7,
                8);
    }

    @Test
    void aSmallMovementIsIgnoredOnceAContractionWasSeen() {
        assertTimes(events(70, bursts(3, 6, 100, 60, 62, 6), EnvelopeDetectorTest::counts), 3, 6);
    }

    @Test
    void theTopRailCutsAnActivationShortAndLeavingItIsNoOnset() {
        List<Seen> events =
                events(20, bursts(5, 10, 500, 14, 15, 30), (t, x) -> Math.min(1023, counts(t, x)));
        assertTimes(events, 5, 6, 14, 15);
        assertThat(events.get(1).value()).isZero();
    }

    @Test
    void aSensorThatLosesItsSupplyGivesNoOnsetWhenItIsBack() {
        DoubleBinaryOperator unplugged =
                (t, x) -> (t > 6 && t < 26) ? Math.rint(t % 1) : counts(t, x);
        assertTimes(events(35, bursts(30, 31, 20), unplugged), 30, 31);
    }

    @Test
    void aLeadThatStartsAtTheRailGivesNoOnsetWhenItIsPutOn() {
        assertTimes(events(35, bursts(30, 31, 20), (t, x) -> t < 20 ? 1023 : 50 + 5 * x), 30, 31);
    }

    @Test
    void aStepInTheOffsetDoesNotStayOn() {
        assertTimes(events(20, bursts(), (t, x) -> 5 * x + (t > 5 ? 400 : 0)), 5, 8.2);
    }

    @Test
    void aWeakHoldOnOneCountIsNoRail() {
        assertTimes(
                events(10, bursts(), (t, x) -> (t > 5 && t < 7.5) ? 60 : counts(t, x / 1.15) - 4),
                5,
                7.5);
    }

    @Test
    void missingSamplesEndAnActivation() {
        List<Seen> events =
                events(10, bursts(3, 6, 20), (t, x) -> (t > 4 && t < 7) ? Double.NaN : x);
        assertThat(events)
                .extracting(Seen::kind)
                .containsExactly(EventKind.ONSET, EventKind.OFFSET, EventKind.GAP);
        assertThat(events.get(1).value()).isZero();
    }

    @Test
    void anEnvelopeSourceGetsItAndTheSessionNamesIt() {
        Config config =
                Config.parse("source = {type = 'ads1115', envelope = true}\n[detector]", "test");
        assertThat(config.toSessionToml("run"))
                .contains("shipped = \"envelope1\"", "min_on = \"60 ms\"");
        assertThat(config.plan(100).isGated()).isTrue();
        assertThat(Config.parse(CONFIG, "test").plan(500).checks().raw()).isFalse();
    }

    @Test
    void eachChannelMayHaveItsOwnThreshold() {
        double[][] ramps = new double[1000][];
        for (int i = 0; i < ramps.length; i++) {
            ramps[i] = new double[] {i, i};
        }
        String config = "stage = [{type = 'rectify'}]\ndetector = {threshold = [200, 600]}";
        Capture capture = Capture.of(config, ramps);
        assertThat(capture.on(0).get(0).at()).isCloseTo(200, within(10L));
        assertThat(capture.on(1).get(0).at()).isCloseTo(600, within(10L));
        assertThatThrownBy(() -> Capture.of(config, new double[1][3]))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("is 2", "channels 3");
        assertThatThrownBy(() -> Capture.of("detector = {threshold = [5]}", ramps))
                .hasMessageContainingAll("is 1", "channels 2");
    }
}
