package dev.myogate.runtime.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.Recordings;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A lead that lay at the rails for a minute must leave the detector as it found it. */
class LooseLeadTest {
    @ParameterizedTest
    @CsvSource({"250, false", "250, true", "500, false", "1000, false", "1000, true"})
    void itCausesNoActivationThenOrAfter(int rateHz, boolean flickers) {
        Random random = new Random(rateHz);
        List<Double> onsets = new ArrayList<>(), offsets = new ArrayList<>();
        Pipeline pipeline =
                new Pipeline(
                        Config.defaults("test").plan(rateHz),
                        Recordings.format(rateHz, 1),
                        new Observer() {
                            @Override
                            public void event(EventSlot event) {
                                if (event.channel() == 0
                                        && (event.kind() == EventKind.ONSET
                                                || event.kind() == EventKind.OFFSET)) {
                                    (event.kind() == EventKind.ONSET ? onsets : offsets)
                                            .add((double) event.at() / rateHz);
                                }
                            }
                        });
        for (int i = 0; i < 105 * rateHz; i++) {
            double seconds = (double) i / rateHz,
                    value =
                            Math.rint(100 * (seconds % 20 > 19 ? 60 : 3) * random.nextGaussian())
                                    / 100;
            if (seconds >= 25 && seconds < 70) {
                value =
                        flickers
                                ? 1000 - (seconds > 27 && random.nextInt(4) == 0 ? 0.01 : 0)
                                : (int) (seconds / 2.8) % 2 == 0 ? 1000 : -1000;
            }
            pipeline.frame(new double[] {value});
        }
        pipeline.finish();
        assertThat(onsets).map(Math::round).containsExactly(19L, 79L, 99L);
        assertThat(offsets).map(Math::round).containsExactly(20L, 80L, 100L);
    }
}
