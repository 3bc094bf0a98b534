package dev.myogate.runtime.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.kernels.quality.ChannelQuality;
import dev.myogate.kernels.quality.Quality;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class QualitySummaryTest {
    /** Each state lasts two seconds. */
    private static List<String> warnings(Quality... states) {
        QualitySummary summary = new QualitySummary("arm", 1000);
        for (int i = 0; i <= states.length; i++) {
            summary.add(
                    2000L * i,
                    i < states.length ? states[i] : Quality.GOOD,
                    new ChannelQuality(1000, true, true, Set.of()).gauges());
        }
        return summary.warnings();
    }

    @Test
    void aGatedSensorGetsOneWarningThatNamesTheKey() {
        assertThat(warnings(Quality.FLAT, Quality.GATED, Quality.FLAT))
                .singleElement()
                .asString()
                .contains("for 6 s", "detector.gated = true");
        assertThat(warnings(Quality.FLAT, Quality.GOOD, Quality.FLAT))
                .singleElement()
                .asString()
                .contains(Quality.FLAT.remedy());
    }

    @Test
    void theWrongKindOfSensorIsToldEvenOfAShortRecording() {
        assertThat(warnings(Quality.ENVELOPE)).singleElement().asString().contains("envelope1");
        assertThat(warnings(Quality.MOTION)).isEmpty();
    }
}
