package dev.myogate.runtime.report.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.kernels.quality.Quality;
import java.util.List;
import org.junit.jupiter.api.Test;

class QualitySummaryTest {
    /** Each state lasts two seconds. */
    private static List<String> warnings(Quality... states) {
        QualitySummary summary =
                new QualitySummary(
                        "arm", 1000, new SampleSpan(0, 2000L * states.length), List.of());
        for (int i = 0; i < states.length; i++) {
            summary.change(2000L * i, states[i]);
        }
        return summary.cautions().stream().map(each -> each.cause() + each.remedy()).toList();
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
