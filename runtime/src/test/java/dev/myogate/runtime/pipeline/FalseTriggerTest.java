package dev.myogate.runtime.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.Recordings;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.pipeline.Capture.Seen;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Mishaps during rest, on eight channels. None may move anything, or leave the detector deaf. */
class FalseTriggerTest {
    private final Random random = new Random(1);

    /** Returns 30 s of a 10-bit ADC's rest, with a burst from 25 to 26 s. */
    private double[][] rest(double hum) {
        double[][] frames = new double[30_000][8];
        for (int i = 0; i < frames.length; i++) {
            for (int channel = 0; channel < 8; channel++) {
                frames[i][channel] =
                        Math.rint(
                                512
                                        + (i / 1000 == 25 ? 30 : 3) * random.nextGaussian()
                                        + hum * Math.sin(0.1 * Math.PI * i + channel));
            }
        }
        return frames;
    }

    private static List<Seen> changes(double[][] frames) {
        return Capture.of("[detector]", frames).on(EventSlot.ALL).stream()
                .filter(event -> event.kind() != EventKind.GAP)
                .toList();
    }

    private static void assertOnlyTheBurst(List<Seen> changes) {
        assertThat(changes.stream().mapToDouble(Seen::at).toArray())
                .containsExactly(new double[] {25_000, 26_000}, within(150.0));
    }

    @ParameterizedTest
    @CsvSource({
        "8, 200, NaN",
        "100, 200, NaN",
        "20, 10, NaN",
        "20, 90, NaN",
        "20, 500, 512",
        "20, 3000, 512"
    })
    void humThatComesBackAfterALoss(double hum, int samples, double meanwhile) {
        double[][] frames = rest(hum);
        IntStream.range(10_000, 10_000 + samples).forEach(i -> Arrays.fill(frames[i], meanwhile));
        assertOnlyTheBurst(changes(frames));
    }

    @Test
    void aLeadThatSitsAtTheRailAndComesBack() {
        double[][] frames = rest(0);
        IntStream.range(10_000, 20_000)
                .forEach(
                        i ->
                                Arrays.setAll(
                                        frames[i],
                                        channel -> random.nextInt(10) == 0 ? 1022 : 1023));
        assertOnlyTheBurst(changes(frames));
    }

    @Test
    void restAfterAQuietStretchIsSoonRestAgain() {
        double[][] frames = rest(0);
        IntStream.range(10_000, 12_000)
                .forEach(
                        i ->
                                Arrays.setAll(
                                        frames[i],
                                        channel -> Math.rint(512 + random.nextGaussian())));
        assertOnlyTheBurst(changes(frames).stream().filter(event -> event.at() > 13_500).toList());
    }

    @Test
    void aStartInMidContractionIsNoFloorToGoBackTo() {
        double[][] frames = Recordings.bursts(1000, 12, 1, 1);
        IntStream.range(0, 12_000)
                .forEach(
                        i ->
                                frames[i][0] =
                                        (i < 5000 || i >= 7000 ? 40 : 4) * random.nextGaussian());
        List<Seen> events = Capture.of("[detector]", frames).events;
        assertThat(events)
                .extracting(Seen::kind)
                .containsExactly(EventKind.ALARM, EventKind.ONSET, EventKind.OFFSET);
        assertThat(events.stream().mapToDouble(Seen::at).toArray())
                .containsExactly(new double[] {5000, 7000, 12_000}, within(50.0));
    }
}
