package dev.myogate.runtime.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.Recordings;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.record.RecordingState;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LevelBarsTest {
    private final StreamFormat format = Recordings.format(1000, 2);
    private final ChannelStates states = new ChannelStates(format);
    private final LevelBars bars =
            new LevelBars(format, () -> Config.defaults("test").plan(1000), false);

    private List<String> lines(long samples, long lost) {
        return bars.lines(
                new GatewayStatus.StreamStatus(
                        true,
                        1000,
                        Double.NaN,
                        samples,
                        lost,
                        0,
                        0,
                        RecordingState.OFF,
                        0,
                        "",
                        Map.of(),
                        states.status(false)));
    }

    @Test
    void showLevelStateAndLoss() {
        bars.signal(0, new double[][] {{1}, {1}}, 1);
        assertThat(lines(0, 0).get(1)).matches("ch1  #{8}\\.{22} +1.00 uV  rest    0 so far");
        bars.signal(1, new double[][] {{100}, {Double.NaN}}, 1);
        states.event(new EventSlot().set(EventKind.ONSET, 0, 1, 1, 1));
        assertThat(lines(0, 0).get(1)).matches("ch1  #{30} +100 uV  ACTIVE  1 so far");
        assertThat(lines(0, 0).get(2)).endsWith("no signal");
        assertThat(lines(1500, 1500).get(0)).startsWith("1.5 s at 1000 Hz, 1500 samples lost");
        assertThat(lines(1500, 1500).get(1)).endsWith("no signal");
        assertThat(lines(1600, 1500).get(1)).contains("100 uV");
    }
}
