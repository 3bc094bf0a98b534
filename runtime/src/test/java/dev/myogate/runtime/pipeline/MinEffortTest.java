package dev.myogate.runtime.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.Allocation;
import dev.myogate.Gestures;
import dev.myogate.Recordings;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.pipeline.Capture.Seen;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MinEffortTest {
    private static final String ACTIVATIONS =
            """
            stage = [{type = 'rectify'}]
            detector = {threshold = 2, min_effort = 0.25}
            effort = {rest = 0, full = [100, 1000], events = false}
            """;

    /** The same level on two channels, of which the second is ten times as strong. */
    private static Capture activations(IntToDoubleFunction level) {
        return Capture.of(
                ACTIVATIONS,
                IntStream.range(0, 10_000)
                        .mapToDouble(i -> level.applyAsDouble(i) + 0.01 * (i % 2))
                        .mapToObj(x -> new double[] {x, x})
                        .toArray(double[][]::new));
    }

    private static List<Seen> gestures(double minEffort, double[][] frames) {
        String model =
                System.getProperty("myogate.root")
                        + "/runtime/src/test/resources/format-1/gestures.onnx";
        String config = "detector = {model = '" + model + "', min_effort = " + minEffort + "}";
        return new Capture(config, Recordings.format(Gestures.RATE, 3)).finish(frames).events;
    }

    @Test
    void whatStaysUnderTheShareGivesNoEvents() {
        assertThat(activations(i -> (i > 1000 && i < 3000) ? 20 : 0).events).isEmpty();
    }

    @Test
    void anOnsetWaitsKeepsItsDateAndOutlastsADip() {
        Capture capture =
                activations(
                        i ->
                                (i < 1000 || i >= 6000)
                                        ? 0
                                        : (i < 3000 ? Math.min(50, 3 + (i - 1000) / 20.0) : 10));
        assertThat(capture.on(1)).isEmpty();
        for (int channel : new int[] {0, EventSlot.ALL}) {
            List<Seen> events = capture.on(channel);
            assertThat(events)
                    .extracting(Seen::kind)
                    .containsExactly(EventKind.ONSET, EventKind.OFFSET);
            assertThat(events.get(0).at()).isCloseTo(1000, within(10L));
            // The ramp reaches 25 after 440 ms, and the smoothing trails it by nearly 150 ms.
            assertThat(events.get(0).decided()).isCloseTo(1590, within(15L));
            assertThat(events.get(1).at()).isCloseTo(6000, within(10L));
        }
    }

    @Test
    void longRestlessnessDoesNotDateTheContractionThatFollows() {
        Capture capture = activations(i -> i < 1000 ? 0 : (i < 7000 ? 4 : 80));
        assertThat(capture.on(0).get(0).at()).isCloseTo(7000, within(200L));
    }

    @Test
    void aGestureTakesTheModelsLevelsAndGivesNoEffortEvents() {
        // These gestures are made at 0.24 of the model's full effort.
        double[][] frames = Gestures.frames(1, 2, 0, 1, 1, 0);
        List<Seen> plain = gestures(0, frames), gated = gestures(0.2, frames);
        assertThat(plain)
                .extracting(Seen::kind)
                .containsExactly(
                        EventKind.ONSET, EventKind.GESTURE, EventKind.GESTURE, EventKind.OFFSET);
        assertThat(gated)
                .usingRecursiveFieldByFieldElementComparatorOnFields("kind", "at", "name")
                .isEqualTo(plain);
        assertThat(gated.get(0).decided()).isGreaterThan(plain.get(0).decided());
        assertThat(gestures(0.4, frames)).isEmpty();
    }

    @Test
    void levelsForOtherChannelsAreRefused() {
        assertThatThrownBy(() -> Capture.of(ACTIVATIONS, new double[1][3]))
                .hasMessageContaining("levels for 2 channels, not 3");
    }

    @Test
    void nothingIsAllocatedBehindTheEnvelopeDetector() {
        String config =
                "detector = {shipped = 'envelope1', min_effort = 0.25}\neffort = {rest = 4, full = 40}";
        double[][] frames = Gestures.frames(1, 2, 0, 1, 0, 2);
        for (double[] frame : frames) {
            Arrays.setAll(frame, channel -> Math.abs(frame[channel] - 512));
        }
        StreamFormat format = Recordings.format(Gestures.RATE, 3);
        assertThat(new Capture(config, format).finish(frames).events)
                .extracting(Seen::kind)
                .contains(EventKind.ONSET);
        Pipeline pipeline =
                new Pipeline(
                        Config.parse(config, "test").plan(Gestures.RATE),
                        format,
                        new Observer() {});
        Runnable round =
                () -> {
                    for (double[] frame : frames) {
                        pipeline.frame(frame);
                    }
                };
        assertThat(Allocation.leastOf(8, round)).isZero();
    }
}
