package dev.myogate.runtime.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.Allocation;
import dev.myogate.Gestures;
import dev.myogate.Recordings;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.pipeline.Capture.Seen;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With a stored model of the gestures in {@link Gestures}, calibrated for effort. */
class GestureSafetyTest {
    private static final String CONFIG =
            "detector = {model = '"
                    + System.getProperty("myogate.root")
                    + "/runtime/src/test/resources/format-1/gestures.onnx'}\n[effort]";

    private static Capture capture() {
        return new Capture(CONFIG, Recordings.format(Gestures.RATE, 3));
    }

    private static List<Seen> only(EventKind kind, Capture capture) {
        return capture.events.stream().filter(event -> event.kind() == kind).toList();
    }

    @ParameterizedTest
    @CsvSource({"NaN, 0.2", "1023, 1.1"})
    void aLostOrFlatChannelMeansRestUntilAWholeWindowIsBack(double meanwhile, double seconds) {
        double[][] frames = Gestures.frames(1, 6, 1);
        IntStream.range(1000, 2000).forEach(i -> frames[i][2] = meanwhile);
        List<Seen> gestures = only(EventKind.GESTURE, capture().finish(frames));
        Seen dropped =
                gestures.stream()
                        .filter(event -> event.name().equals("rest"))
                        .findFirst()
                        .orElseThrow();
        assertThat(dropped.decided()).isBetween(1000L, 1000 + Math.round(seconds * Gestures.RATE));
        assertThat(
                        gestures.stream()
                                .filter(event -> event.decided() > 1600 && event.decided() < 2125))
                .isEmpty();
        assertThat(gestures.subList(gestures.size() - 2, gestures.size()))
                .extracting(Seen::name)
                .containsExactly("open", "rest");
    }

    @Test
    void effortFollowsTheAmplitudeAndIsZeroAtRest() {
        double[][] frames = Gestures.frames(1, 2, 0, 2, 2, 0);
        IntStream.range(2000, 3000).forEach(i -> frames[i][1] = 512 + (frames[i][1] - 512) * 0.55);
        Capture capture = capture().finish(frames);
        List<Seen> efforts = only(EventKind.EFFORT, capture);
        // Full effort was 80 on two channels over a rest of 4, so 40 and 22 on one are these
        // shares.
        assertThat(mean(efforts, 1400, 2000)).isCloseTo(36 / 152.0, within(0.03));
        assertThat(mean(efforts, 2400, 3000)).isCloseTo(18 / 152.0, within(0.03));
        assertThat(efforts.get(0).decided())
                .isEqualTo(only(EventKind.ONSET, capture).get(0).decided());
        Seen last = efforts.get(efforts.size() - 1);
        assertThat(last.value()).isZero();
        assertThat(last.decided()).isEqualTo(only(EventKind.OFFSET, capture).get(0).decided());
    }

    private static double mean(List<Seen> efforts, int from, int to) {
        return efforts.stream()
                .filter(event -> event.at() > from && event.at() < to)
                .mapToDouble(Seen::value)
                .average()
                .orElseThrow();
    }

    @Test
    void eachMuscleHasItsOwnEffortWithAnActivationDetector() {
        Capture capture =
                Capture.of(
                        "[detector]\n[effort]\nrest = 3\nfull = [15, 57]",
                        Recordings.bursts(1000, 4, 2, 1));
        assertThat(
                        only(EventKind.EFFORT, capture).stream()
                                .filter(event -> event.channel() != 1)
                                .mapToDouble(Seen::value)
                                .max())
                .hasValue(1);
        assertThat(
                        mean(
                                only(EventKind.EFFORT, capture).stream()
                                        .filter(event -> event.channel() == 1)
                                        .toList(),
                                2500,
                                3000))
                .isCloseTo(0.5, within(0.07));
    }

    @Test
    void eventsDoNotDependOnBlocksAndEverythingEndsAtRest() {
        Random random = new Random(1);
        double[][] frames = Gestures.frames(2, 0.7, random.ints(40, 0, 3).toArray());
        for (int loss = 0; loss < 8; loss++) {
            int from = random.nextInt(frames.length - 200);
            IntStream.range(from, from + random.nextInt(200))
                    .forEach(i -> Arrays.fill(frames[i], Double.NaN));
        }
        Capture pieces = capture();
        for (double[] frame : frames) {
            pieces.pipeline.frame(frame);
            if (random.nextInt(7) == 0) {
                pieces.pipeline.flush();
            }
        }
        pieces.pipeline.finish();
        assertThat(pieces.events)
                .isEqualTo(capture().finish(frames).events)
                .allMatch(event -> event.at() <= event.decided());
        assertThat(only(EventKind.OFFSET, pieces))
                .hasSizeGreaterThan(5)
                .hasSameSizeAs(only(EventKind.ONSET, pieces));
    }

    @Test
    void nothingIsAllocated() {
        double[][] frames = Gestures.frames(1, 1, 0, 1, 2);
        Pipeline pipeline =
                new Pipeline(
                        Config.parse(CONFIG, "test").plan(Gestures.RATE),
                        Recordings.format(Gestures.RATE, 3),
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
