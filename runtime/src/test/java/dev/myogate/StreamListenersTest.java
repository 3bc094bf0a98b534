package dev.myogate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StreamListenersTest {
    static final Path MODEL = Path.of("src/test/resources/format-1/model.onnx");
    private static final Path GESTURES = MODEL.resolveSibling("gestures.onnx");

    @TempDir Path folder;
    private final List<Event> events = new ArrayList<>();

    private Path config(String text) throws IOException {
        return Files.writeString(folder.resolve("c.toml"), text);
    }

    private static RowListener into(Map<Long, double[]> rows) {
        return (seconds, channel, values) ->
                assertThat(rows.put(Math.round(1000 * seconds), values)).isNull();
    }

    @Test
    void rowsHoldWhatTheStagesAndFeaturesCompute() throws IOException {
        Map<Long, double[]> first = new TreeMap<>(),
                last = new TreeMap<>(),
                features = new TreeMap<>();
        Path config =
                config(
                        """
                stage = [{type = "moving_average", window = 2, name = "two"}, {type = "moving_average", window = 3}]
                features = {use = ["mav"], window = 10, step = 10, input = "source"}
                """);
        try (EmgStream stream =
                EmgStream.builder(1000, "a")
                        .config(config)
                        .onStage("two", into(first))
                        .onSignal(into(last))
                        .onFeatures(into(features))
                        .open(events::add)) {
            for (int i = 0; i < 100; i++) {
                stream.push(i);
            }
            stream.gap(900);
            for (int i = 1000; i < 1100; i++) {
                stream.push(i);
            }
        }
        assertThat(first).hasSize(200).doesNotContainKey(500L);
        for (long at : new long[] {49, 1049}) {
            assertThat(first.get(at)).containsExactly(new double[] {at - 0.5}, within(1e-9));
            assertThat(last.get(at)).containsExactly(new double[] {at - 1.5}, within(1e-9));
            assertThat(features.get(at)).containsExactly(new double[] {at - 4.5}, within(1e-9));
        }
    }

    @Test
    void scoresFollowTheMuscleAndALostChannelHasNone() {
        Map<Long, double[]> scores = new TreeMap<>(), clean = new TreeMap<>();
        try (EmgStream stream =
                EmgStream.builder(1000, "a", "b")
                        .onScores(into(scores))
                        .onStage("clean", into(clean))
                        .open(events::add)) {
            for (double[] frame : Recordings.bursts(1000, 3, 1, 1)) {
                stream.push(frame[0], Double.NaN);
            }
        }
        int active = scores.get(1499L).length - 1;
        assertThat(scores.get(2499L)[active]).isGreaterThan(scores.get(1499L)[active]);
        assertThat(clean.get(2499L)[0]).isFinite();
        assertThat(clean.get(2499L)[1]).isNaN();
    }

    @Test
    void aGestureModelScoresAllChannelsTogether() {
        List<String> rows = new ArrayList<>();
        try (EmgStream stream =
                EmgStream.builder(Gestures.RATE, "a", "b", "c")
                        .onScores((seconds, channel, values) -> rows.add(channel + values.length))
                        .open(events::add)) {
            stream.swapModel(GESTURES);
            Arrays.stream(Gestures.frames(1, 2, 0, 1)).forEach(stream::push);
        }
        assertThat(rows).containsOnly("*3");
        assertThat(events).extracting(Event::name).contains("open");
    }

    @Test
    void refusesAListenerThatWouldHearNothing() throws IOException {
        RowListener deaf = (seconds, channel, values) -> {};
        Path bare = config("");
        assertThatThrownBy(
                        () -> EmgStream.builder(1000, "a").onStage("claen", deaf).open(events::add))
                .isInstanceOf(MyogateException.class)
                .hasMessageContainingAll("\"claen\"", "clean");
        assertThatThrownBy(
                        () ->
                                EmgStream.builder(1000, "a")
                                        .config(bare)
                                        .onScores(deaf)
                                        .open(events::add))
                .hasMessageContaining("add a [detector]");
        assertThatThrownBy(
                        () ->
                                EmgStream.builder(1000, "a")
                                        .config(bare)
                                        .onFeatures(deaf)
                                        .open(events::add))
                .hasMessageContaining("add a [features]");
    }

    @Test
    void withoutListenersRestAllocatesNothing() {
        double[][] rest = Recordings.bursts(1000, 1.9, 2, 1);
        try (EmgStream stream = EmgStream.builder(1000, "a", "b").open(events::add)) {
            Runnable round =
                    () -> {
                        for (double[] frame : rest) {
                            stream.push(frame);
                        }
                    };
            assertThat(Allocation.leastOf(5, round)).isZero();
        }
    }

    @Test
    void aSwapEndsTheActivationAndKeepsTimeAndListeners() {
        Map<Long, double[]> clean = new TreeMap<>();
        try (EmgStream stream =
                EmgStream.builder(1000, "a").onStage("clean", into(clean)).open(events::add)) {
            Arrays.stream(Recordings.bursts(1000, 2.5, 1, 1)).forEach(stream::push);
            stream.swapModel(MODEL);
            assertThat(events)
                    .extracting(Event::kind)
                    .containsExactly(Event.Kind.ONSET, Event.Kind.OFFSET);
            Arrays.stream(Recordings.bursts(1000, 4, 1, 2)).forEach(stream::push);
        }
        assertThat(events.stream().mapToDouble(Event::timeSeconds).toArray())
                .containsExactly(new double[] {2, 2.5, 4.5, 5.5}, within(0.05));
        assertThat(clean).hasSize(6500).containsKey(6499L);
    }

    @Test
    void aToggleOutlivesASwap() throws IOException {
        Path config =
                config("detector = {}\ncontrol = [{name = 'lamp', when = 'onset', toggle = true}]");
        try (EmgStream stream = EmgStream.builder(1000, "a").config(config).open(events::add)) {
            Arrays.stream(Recordings.bursts(1000, 4, 1, 1)).forEach(stream::push);
            stream.swapModel(MODEL);
            Arrays.stream(Recordings.bursts(1000, 4, 1, 2)).forEach(stream::push);
        }
        assertThat(events)
                .filteredOn(event -> event.kind() == Event.Kind.CONTROL)
                .extracting(Event::value)
                .containsExactly(1.0, 0.0);
    }

    @Test
    void aBadModelChangesNothing() throws IOException {
        List<Event> undisturbed = new ArrayList<>();
        double[][] frames = Recordings.bursts(1000, 4, 1, 1);
        try (EmgStream stream = EmgStream.builder(1000, "a").open(events::add);
                EmgStream other = EmgStream.builder(1000, "a").open(undisturbed::add)) {
            Arrays.stream(frames).forEach(other::push);
            Arrays.stream(frames, 0, 2500).forEach(stream::push);
            for (Path bad : List.of(folder.resolve("absent"), config("no model"), GESTURES)) {
                assertThatThrownBy(() -> stream.swapModel(bad))
                        .isInstanceOf(MyogateException.class);
            }
            Arrays.stream(frames, 2500, 4000).forEach(stream::push);
        }
        assertThat(events).hasSize(2).usingRecursiveComparison().isEqualTo(undisturbed);
    }
}
