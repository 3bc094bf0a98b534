package dev.myogate.runtime.learn;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.Gestures;
import dev.myogate.Recordings;
import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.models.learn.Algorithm;
import dev.myogate.runtime.cli.Cli;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.config.ModelFile;
import dev.myogate.runtime.config.Recipe;
import dev.myogate.runtime.config.Task;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.pipeline.Observer;
import dev.myogate.runtime.pipeline.Pipeline;
import dev.myogate.runtime.pipeline.Plan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CalibrationTest {
    private static final List<Cue> CUES = Cue.protocol(List.of("open", "close"), 3, 2);
    private static final Recipe RECIPE = new Recipe(Config.parse("", "test"), Task.GESTURE);
    private static final StreamFormat FORMAT = Recordings.format(Gestures.RATE, 3);

    @TempDir Path folder;
    private final List<String> said = new ArrayList<>();
    private final Random random = new Random(1);

    /** For each gesture, the strength of each channel at full effort. */
    private double[] open = {80, 4, 4}, close = {4, 40, 4};

    private int flatChannel = -1;
    private boolean envelope;

    /**
     * A person who does what was last said, 0.8 s later. {@code mishap} sees every sample's number.
     */
    private void perform(
            SampleSink sink,
            Supplier<String> cue,
            BooleanSupplier done,
            ObjIntConsumer<SampleSink> mishap) {
        Deque<String> heard = new ArrayDeque<>(Collections.nCopies(400, ""));
        double[] smoothed = {3, 3, 3};
        for (int i = 0, since = 0; !done.getAsBoolean(); i++) {
            heard.add(cue.get());
            String doing = heard.remove();
            since = doing.contains("Now") ? since + 1 : 0;
            double effort =
                    doing.contains("hard")
                            ? 1
                            : doing.contains("gently") ? 0.1 + since / 3000.0 : 0.5;
            double[] full =
                    doing.contains("Now open")
                            ? open
                            : doing.contains("Now close") ? close : new double[] {4, 4, 4};
            double[] frame = new double[3];
            for (int channel = 0; channel < 3; channel++) {
                double raw = (4 + effort * (full[channel] - 4)) * random.nextGaussian();
                smoothed[channel] += (Math.abs(raw) - smoothed[channel]) / 40;
                frame[channel] = channel == flatChannel ? 7 : envelope ? smoothed[channel] : raw;
            }
            sink.frame(frame);
            mishap.accept(sink, i);
        }
    }

    private void perform(Recipe recipe, ObjIntConsumer<SampleSink> mishap) {
        Takes takes = new Takes(CUES, recipe, FORMAT, folder, said::add);
        perform(
                takes,
                () -> said.isEmpty() ? "" : said.get(said.size() - 1),
                takes::isDone,
                mishap);
    }

    private FittedModel calibrate() {
        perform(RECIPE, (sink, sample) -> {});
        return PersonalModel.fit(Algorithm.LDA, folder, share -> {});
    }

    private Calibration run(Calibration calibration) {
        calibration.run(
                (sink, done) -> perform(sink, calibration::message, done, (to, sample) -> {}));
        return calibration;
    }

    /**
     * Returns the events of a model on 2 s of rest, and then 3 s of channels at these strengths.
     */
    private List<EventSlot> play(byte[] model, double... strengths) {
        return play("[detector]\n[effort]", model, strengths);
    }

    private List<EventSlot> play(String config, byte[] model, double... strengths) {
        List<EventSlot> events = new ArrayList<>();
        Plan plan =
                Config.parse(config, "test")
                        .withModel(ModelFile.read("mine", model))
                        .plan(Gestures.RATE);
        Pipeline pipeline =
                new Pipeline(
                        plan,
                        FORMAT,
                        new Observer() {
                            @Override
                            public void event(EventSlot event) {
                                events.add(
                                        new EventSlot()
                                                .set(event.kind(), 0, 0, 0, event.value())
                                                .labelled(event.label()));
                            }
                        });
        for (int i = 0; i < 5 * Gestures.RATE; i++) {
            boolean resting = i < 2 * Gestures.RATE;
            pipeline.frame(
                    Arrays.stream(strengths)
                            .map(level -> (resting ? 4 : level) * random.nextGaussian())
                            .toArray());
        }
        pipeline.flush();
        return events;
    }

    private static List<String> gestures(List<EventSlot> events) {
        return events.stream()
                .filter(event -> event.kind() == EventKind.GESTURE)
                .map(EventSlot::label)
                .toList();
    }

    private static double lastEffort(List<EventSlot> events) {
        return events.stream()
                .filter(event -> event.kind() == EventKind.EFFORT)
                .reduce((a, b) -> b)
                .orElseThrow()
                .value();
    }

    @Test
    void aLostStepIsRepeatedAndTheModelIsGood() {
        perform(RECIPE, (sink, sample) -> sink.gap(sample == 6000 ? 5000 : 0));
        assertThat(said).filteredOn(line -> line.contains("Now")).hasSize(CUES.size());
        assertThat(said).anyMatch(line -> line.contains("lost"));
        assertThat(
                        new Verdict(
                                        PersonalModel.fit(Algorithm.LDA, folder, share -> {})
                                                .validation())
                                .text())
                .startsWith("Good");
    }

    @Test
    void aFifthOfFullEffortIsRecognisedAndEachGestureHasItsOwnFullLevel() {
        byte[] model = calibrate().file();
        assertThat(gestures(play(model, 19, 4, 4))).containsExactly("open");
        assertThat(lastEffort(play(model, 42, 4, 4))).isCloseTo(0.5, within(0.1));
        assertThat(lastEffort(play(model, 4, 22, 4))).isCloseTo(0.5, within(0.1));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void trainOnItsFolderGivesTheSameFile(boolean ofEnvelopes) {
        envelope = ofEnvelopes;
        perform(ofEnvelopes ? Recipe.forEnvelopeGestures() : RECIPE, (sink, sample) -> {});
        FittedModel model = PersonalModel.fit(Algorithm.LDA, folder, share -> {});
        Cli.run("train", folder.resolve("index.csv"), "--out", folder.resolve("again.onnx"))
                .succeeded();
        assertThat(folder.resolve("again.onnx")).hasBinaryContent(model.file());
        assertThat(new String(model.file(), ISO_8859_1).contains("highpass"))
                .isNotEqualTo(ofEnvelopes);
    }

    @Test
    void aRegressorFromItsTakesIsThatOfTrainAndFollowsTheEffort() {
        perform(RECIPE, (sink, sample) -> {});
        byte[] model = PersonalModel.fitAxes(ControlAxis.of(List.of("open:close"), "test"), folder);
        Path again = folder.resolve("again.onnx");
        Cli.run("train", folder.resolve("index.csv"), "--axes", "open:close", "--out", again)
                .succeeded();
        assertThat(again).hasBinaryContent(model);
        assertThat(
                        play("[detector]", model, 4, 22, 4).stream()
                                .filter(event -> event.kind() == EventKind.VALUE)
                                .mapToDouble(EventSlot::value)
                                .average()
                                .orElseThrow())
                .isCloseTo(-0.5, within(0.15));
    }

    @Test
    void aGestureWithoutEffortIsAskedForAgainAndThenStopsIt() {
        close = new double[] {4, 4, 4};
        assertThatThrownBy(this::calibrate).hasMessageContaining("hardly differed from rest");
        assertThat(said).filteredOn(line -> line.contains("Now")).hasSize(3);
    }

    @Test
    void aFlatChannelStopsItBeforeAnyGesture() {
        flatChannel = 2;
        assertThatThrownBy(this::calibrate).hasMessageContaining("flat");
        assertThat(said).hasSize(1);
    }

    @Test
    void aModelAtChanceIsNotOffered() {
        close = open;
        Calibration calibration = run(new Calibration(CUES, RECIPE, FORMAT, folder));
        assertThat(calibration.message()).startsWith("Not usable").contains("more distinct");
        assertThat(calibration.model()).isNull();
    }

    @Test
    void aQuickAdaptationFindsTheTurnAndKeepsTheEffortLevels() throws IOException {
        ModelFile old = ModelFile.read("old", calibrate().file());
        open = new double[] {4, 80, 4};
        close = new double[] {4, 4, 40};
        Calibration adaptation = run(Calibration.adapting(old, FORMAT, folder));
        assertThat(adaptation.message()).contains("Good", "turned by 1 electrode");
        List<EventSlot> events = play(Files.readAllBytes(adaptation.model()), 4, 4, 22);
        assertThat(gestures(events)).containsExactly("close");
        assertThat(lastEffort(events)).isCloseTo(0.5, within(0.1));
    }
}
