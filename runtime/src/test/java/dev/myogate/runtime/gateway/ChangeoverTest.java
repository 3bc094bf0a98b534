package dev.myogate.runtime.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.Recordings;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.pipeline.Observer;
import dev.myogate.runtime.pipeline.Plan;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChangeoverTest {
    private static final String DEAF = "detector = {threshold = 1e6}";

    private final List<String> events = new ArrayList<>();
    private final List<String> qualities = new ArrayList<>();
    private long outputs;

    private Changeover start(String config) {
        return new Changeover(
                plan(config),
                Recordings.format(1000, 1),
                new Observer() {
                    @Override
                    public void event(EventSlot event) {
                        if (event.kind() == EventKind.QUALITY) {
                            qualities.add(event.label());
                        } else {
                            events.add(
                                    event.kind().key()
                                            + " "
                                            + Math.round(event.at() / 100.0) / 10.0);
                        }
                    }

                    @Override
                    public void signal(long first, double[][] block, int frames) {
                        outputs += frames;
                    }
                });
    }

    private static Plan plan(String config) {
        return Config.parse(config, "test").plan(1000);
    }

    private static void play(Changeover pipeline, int offerAt, String config, int seconds) {
        double[][] frames = Recordings.bursts(1000, seconds, 1, 1);
        for (int i = 0; i < frames.length; i++) {
            if (i == offerAt) {
                pipeline.offer(plan(config), 1);
            }
            if (i >= 100 && i < 107) {
                pipeline.gap(1);
            } else {
                pipeline.frame(frames[i]);
            }
            pipeline.flush();
        }
        pipeline.finish();
    }

    @Test
    void waitsForRestAndLosesNoSample() {
        Changeover pipeline = start("[detector]");
        play(pipeline, 500, DEAF, 10);
        assertThat(events).containsExactly("gap 0.1", "onset 2.0", "offset 3.0", "reload 3.1");
        assertThat(outputs).isEqualTo(10_000);
        assertThat(pipeline.lostFrames()).isEqualTo(7);
    }

    @Test
    void aNewcomerThatFindsAMuscleActiveGivesItsOwnOnset() {
        play(start(DEAF), 500, "[detector]", 7);
        assertThat(events)
                .containsExactly(
                        "gap 0.1",
                        "reload 2.5",
                        "onset 2.5",
                        "offset 3.0",
                        "onset 5.0",
                        "offset 6.0");
    }

    @ParameterizedTest
    @CsvSource({"true, false, flat good", "false, true, flat", "true, true, flat"})
    void qualityEventsTellWhatThePipelineInForceBelieves(
            boolean before, boolean after, String expected) {
        Changeover pipeline = start("quality = {enabled = " + before + "}");
        pipeline.offer(plan("quality = {enabled = " + after + "}"), 1);
        for (int i = 0; i < 4000; i++) {
            pipeline.frame(new double[] {5});
            pipeline.flush();
        }
        assertThat(events).containsExactly("reload 2.0");
        assertThat(String.join(" ", qualities)).isEqualTo(expected);
    }

    @Test
    void aRestartEndsTheOpenActivationAndKeepsTime() {
        Changeover pipeline = start("[detector]");
        double[][] frames = Recordings.bursts(1000, 10, 1, 1);
        for (int i = 0; i < frames.length; i++) {
            if (i == 2900) {
                pipeline.restartAt(i);
            }
            pipeline.frame(frames[i]);
            pipeline.flush();
        }
        assertThat(events)
                .startsWith("onset 2.0", "offset 2.9")
                .endsWith("onset 8.0", "offset 9.0");
    }

    @Test
    void aDetectorThatIsStuckOnIsReplacedAllTheSame() {
        play(start("detector = {threshold = 1e-6}"), 500, "[detector]", 10);
        assertThat(events).endsWith("offset 7.5", "reload 7.5", "onset 8.0", "offset 9.0");
    }
}
