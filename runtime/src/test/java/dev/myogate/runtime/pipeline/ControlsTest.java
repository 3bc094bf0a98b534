package dev.myogate.runtime.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.myogate.Allocation;
import dev.myogate.Gestures;
import dev.myogate.Recordings;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.event.EventText;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Times are in samples at 1000 Hz. */
class ControlsTest {
    private static final String PATTERNS =
            """
            detector = {}
            control = [{name = 'short', when = 'short', channel = 'ch1'},
                       {name = 'long', when = 'long', channel = 'ch1'},
                       {name = 'double', when = 'double', channel = 'ch1'},
                       {name = 'other', when = 'short', channel = 'ch2'},
                       {name = 'both', when = 'both'}]
            """;
    private static final String HAND =
            """
            detector = {}
            effort = {rest = 1, full = 40}
            control = [{name = 'next', when = 'both', modes = ['hand', 'wrist']},
                       {name = 'grip', when = 'proportional', channel = 'ch1', other = 'ch2', mode = 'hand', dead_band = 0.2, gain = 2, smoothing = '0 ms'},
                       {name = 'turn', when = 'held', channel = 'ch1', mode = 'wrist'},
                       {name = 'lamp', when = 'short', channel = 'ch3', toggle = true}]
            """;

    private final List<String> seen = new ArrayList<>();

    private Controls controls(String config) {
        return new Controls(
                Config.parse(config, "test").plan(1000),
                Recordings.format(1000, 3),
                event -> seen.add(EventText.wording(event)));
    }

    /** Plays events written as KIND CHANNEL AT DECIDED, and then perhaps a value. */
    private static void play(Controls controls, String script) {
        List<String[]> events =
                List.of(script.split(";", -1)).stream().map(e -> e.strip().split(" +")).toList();
        for (long now = 0; now < 6000; now += 5) {
            for (String[] words : events) {
                if (Long.parseLong(words[3]) == now) {
                    controls.event(event(words));
                }
            }
            controls.endWindow(now, now);
        }
    }

    private static EventSlot event(String[] words) {
        EventKind kind =
                switch (words[0]) {
                    case "on" -> EventKind.ONSET;
                    case "off" -> EventKind.OFFSET;
                    case "effort" -> EventKind.EFFORT;
                    default -> EventKind.QUALITY;
                };
        return new EventSlot()
                .set(
                        kind,
                        Integer.parseInt(words[1]) - 1,
                        Long.parseLong(words[2]),
                        Long.parseLong(words[3]),
                        words.length > 4 ? Double.parseDouble(words[4]) : 1)
                .labelled(kind == EventKind.QUALITY ? words[0] : "");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            a twitch            | short       | on 1 0 50; off 1 300 400
            a hold              | long        | on 1 0 50; off 1 3000 3100
            two twitches        | double      | on 1 0 50; off 1 300 400; on 1 600 650; off 1 900 1000
            a faint second one  | double      | on 1 0 50; off 1 300 400; on 1 690 1090; off 1 2000 2100
            two far apart       | short short | on 1 0 50; off 1 300 400; on 1 750 800; off 1 1000 1100
            a twitch after long | long short  | on 1 0 50; off 1 900 1000; on 1 1100 1150; off 1 1300 1400
            both, held          | both        | on 1 0 50; on 2 60 100; off 1 2000 2100; off 2 2000 2100
            a faint partner     | both        | on 2 0 50; off 2 200 300; on 1 100 500; off 1 550 650
            three muscles       | both        | on 2 0 50; on 3 0 50; on 1 20 300; off 1 400 500; off 2 400 500
            one after the other | other short | on 2 0 50; off 2 150 250; on 1 180 260; off 1 400 500
            a lost twitch       | ''          | on 1 0 50; off 1 300 400 0
            a lost hold         | ''          | on 1 0 50; off 1 500 600 0
            lost, then a twitch | short       | on 1 0 50; off 1 200 300 0; on 1 400 450; off 1 600 700
            a lead comes off    | ''          | on 1 0 50; off 1 300 400; lead_off 1 600 600
            while it is off     | other       | lead_off 1 0 0; on 1 100 150; on 2 100 150; off 1 300 400; off 2 300 400
            """)
    void eachPatternGivesOneEvent(String what, String names, String script) {
        play(controls(PATTERNS), script);
        assertThat(String.join(" ", seen)).as(what).isEqualTo(names);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            grip=0.5 grip=1 grip=0       | on 1 0 50; effort 1 0 100 0.15; effort 1 0 200 0.4; effort 1 0 300 0.9; off 1 400 500
            grip=-0.75 grip=0            | on 1 0 50; on 2 0 50; effort 1 0 100 0.1; effort 2 0 100 0.6; off 2 400 500
            grip=-0.75 grip=0            | on 1 0 50; on 2 0 50; effort 1 0 100 0.1; effort 2 0 100 0.6; off 1 400 500 0
            next hand=0 wrist=1          | on 1 0 50; on 2 0 50; effort 1 0 100 0.9; effort 2 0 100 0.3; off 2 400 500
            next hand=0 wrist=1 turn=1 turn=0 | on 1 0 50; on 2 0 50; effort 1 0 100 0.9; effort 2 0 100 0.3; off 2 400 500; off 1 400 500; on 1 900 950; off 1 1200 1300
            lamp=1 lamp=0                | on 3 0 50; off 3 200 300; on 3 2000 2050; off 3 2200 2300
            """)
    void levelsFollowEffortsModesAndToggles(String levels, String script) {
        play(controls(HAND), script);
        assertThat(String.join(" ", seen)).isEqualTo("hand=1 " + levels);
    }

    @Test
    void smoothingHasItsTimeConstantButNeverDelaysAStop() {
        ProportionalValue value =
                new ProportionalValue(new ControlRule.ValueShaping(0, 1, 200), 1000);
        double level = 0;
        for (int now = 1; now <= 200; now++) {
            level = value.follow(-1, now);
        }
        assertThat(level).isBetween(-0.64, -0.62);
        assertThat(value.follow(0, 201)).isZero();
    }

    @Test
    void aModeAndAToggleOutliveAReload() {
        Controls first = controls(HAND), second = controls(HAND);
        play(
                first,
                "on 1 0 50; on 2 0 50; effort 1 0 100; effort 2 0 100; on 3 900 950; off 3 1100 1200");
        second.continueFrom(first);
        seen.clear();
        play(second, "on 1 0 50; off 1 200 300; on 3 900 950; off 3 1100 1200");
        assertThat(seen).containsExactly("turn=1", "turn=0", "lamp=0");
    }

    @Test
    void gesturesTakeTheMusclesPlace() {
        String config =
                "detector = {model = '"
                        + System.getProperty("myogate.root")
                        + "/runtime/src/test/resources/format-1/gestures.onnx'}\n"
                        + """
                        control = [{name = 'opened', when = 'gesture', gesture = 'open'},
                                   {name = 'firm', when = 'long', gesture = 'close'},
                                   {name = 'x', when = 'proportional', gesture = 'open', other = 'close', smoothing = '0 ms'}]
                        """;
        Capture capture =
                new Capture(config, Recordings.format(Gestures.RATE, 3))
                        .finish(Gestures.frames(1, 2, 0, 1, 0, 2));
        assertThat(capture.events)
                .filteredOn(event -> event.kind() == EventKind.CONTROL)
                .extracting(event -> event.name() + " " + event.value())
                .containsExactly("opened NaN", "x 1.0", "x 0.0", "x -1.0", "firm NaN", "x 0.0");
        assertThatThrownBy(() -> Config.parse(config.replace("'open'", "'rest'"), "t").plan(500))
                .hasMessageContaining("is unknown");
    }

    @Test
    void eventsDoNotDependOnFlushesAndAllocateNothing() {
        double[][] frames = Recordings.bursts(1000, 12, 3, 1);
        Capture whole = Capture.of(HAND, frames);
        Capture cut = new Capture(HAND, Recordings.format(1000, 3));
        Random random = new Random(1);
        for (double[] frame : frames) {
            cut.pipeline.frame(frame);
            if (random.nextInt(9) == 0) {
                cut.pipeline.flush();
            }
        }
        cut.pipeline.finish();
        assertThat(cut.events).isEqualTo(whole.events).anyMatch(e -> e.name().equals("wrist"));
        Pipeline pipeline =
                new Pipeline(
                        Config.parse(HAND, "test").plan(1000),
                        Recordings.format(1000, 3),
                        new Observer() {});
        Runnable round =
                () -> {
                    for (double[] frame : frames) {
                        pipeline.frame(frame);
                    }
                };
        assertThat(Allocation.leastOf(6, round)).isZero();
    }

    @ParameterizedTest
    @CsvSource({"NaN", "512", "0"})
    void aSignalThatDiesInAContractionIsNoTwitch(double stuck) {
        for (int dies = 2200; dies <= 2500; dies += 50) {
            double[][] frames = Recordings.bursts(1000, 5, 1, dies);
            for (int i = dies; i < frames.length; i++) {
                frames[i][0] = stuck;
            }
            assertThat(
                            Capture.of(
                                            "detector = {}\ncontrol = [{name = 's', when = 'short'}, {name = 'l', when = 'long'}]",
                                            frames)
                                    .events)
                    .as("from %d", dies)
                    .anyMatch(event -> event.kind() == EventKind.ONSET)
                    .noneMatch(event -> event.kind() == EventKind.CONTROL);
        }
    }

    @Test
    void aChannelThatTheSourceLacksIsNamed() {
        assertThatThrownBy(() -> new Capture(HAND, Recordings.format(1000, 2)))
                .hasMessageContaining("no channel")
                .hasMessageContaining("ch3");
    }
}
