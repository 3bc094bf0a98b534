package dev.myogate.runtime.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.Recordings;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.pipeline.Observer;
import dev.myogate.runtime.pipeline.Plan;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ChangeoverTest {
    private static final String DEAF = "detector = {threshold = 1e6}";

    private final List<String> events = new ArrayList<>();
    private long outputs;

    private Changeover start(String config) {
        return new Changeover(
                plan(config),
                Recordings.format(1000, 1),
                new Observer() {
                    @Override
                    public void event(
                            EventKind kind,
                            int channel,
                            long at,
                            long decided,
                            double value,
                            String name) {
                        if (kind != EventKind.QUALITY) {
                            events.add(kind.key() + " " + Math.round(at / 100.0) / 10.0);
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

    @Test
    void aDetectorThatIsStuckOnIsReplacedAllTheSame() {
        play(start("detector = {threshold = 1e-6}"), 500, "[detector]", 10);
        assertThat(events).endsWith("offset 7.5", "reload 7.5", "onset 8.0", "offset 9.0");
    }
}
