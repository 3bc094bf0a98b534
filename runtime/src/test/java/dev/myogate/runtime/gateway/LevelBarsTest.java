package dev.myogate.runtime.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.Recordings;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.event.EventKind;
import org.junit.jupiter.api.Test;

class LevelBarsTest {
    @Test
    void showLevelStateAndLoss() {
        Meters meters = new Meters(2);
        LevelBars bars =
                new LevelBars(
                        Recordings.format(1000, 2),
                        () -> Config.defaults("test").plan(1000),
                        meters,
                        false);
        meters.signal(0, new double[][] {{1}, {1}}, 1);
        assertThat(bars.lines().get(1)).matches("ch1  #{8}\\.{22} +1.00 uV  rest    0 so far");

        meters.signal(1, new double[][] {{100}, {Double.NaN}}, 1);
        meters.event(EventKind.ONSET, 0, 1, 1, 1, "");
        assertThat(bars.lines().get(1)).matches("ch1  #{30} +100 uV  ACTIVE  1 so far");
        assertThat(bars.lines().get(2)).endsWith("no signal");

        meters.progress(1500, 1500);
        assertThat(bars.lines().get(0)).startsWith("1.5 s at 1000 Hz, 1500 samples lost");
        assertThat(bars.lines().get(1)).endsWith("no signal");
    }
}
