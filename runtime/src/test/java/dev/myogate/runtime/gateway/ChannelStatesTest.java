package dev.myogate.runtime.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.Recordings;
import dev.myogate.kernels.quality.ChannelQuality;
import dev.myogate.kernels.quality.Quality;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ChannelStatesTest {
    private final ChannelStates states = new ChannelStates(Recordings.format(1000, 1));

    private GatewayStatus.ChannelStatus after(Quality... qualities) {
        for (Quality quality : qualities) {
            states.quality(0, 0, quality, new ChannelQuality(1000, true, true, Set.of()).gauges());
        }
        return states.status(false).get(0);
    }

    @Test
    void aGatedSensorIsFlatAtRestButTheAdviceNamesTheKey() {
        assertThat(after(Quality.FLAT).advice()).isEqualTo(Quality.FLAT.remedy());
        GatewayStatus.ChannelStatus resting = after(Quality.GATED, Quality.FLAT, Quality.FLAT);
        assertThat(resting.quality()).isEqualTo(Quality.FLAT);
        assertThat(resting.advice()).contains("detector.gated = true");
        assertThat(after(Quality.GOOD, Quality.FLAT).advice()).isEqualTo(Quality.FLAT.remedy());
    }

    @Test
    void aSensorThatIsOffInAPauseNeedsNoAdvice() {
        assertThat(after(Quality.LOST).advice()).contains("power");
        assertThat(states.status(true).get(0).advice()).isEmpty();
    }
}
