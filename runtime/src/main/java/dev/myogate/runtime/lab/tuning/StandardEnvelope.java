package dev.myogate.runtime.lab.tuning;

import dev.myogate.kernels.dsp.Stage;
import dev.myogate.runtime.config.Profile;
import java.util.List;
import java.util.Map;

/** The two envelopes that most of the field uses, which a tuned one has to beat. */
enum StandardEnvelope {
    RMS("50 ms RMS", Map.of("type", "rms", "window", "50 ms")),
    LOWPASS("6 Hz low-pass", Map.of("type", "lowpass", "cutoff", 6L, "order", 2L));

    final String title;

    /** The stage that follows {@code rectify}. */
    @SuppressWarnings("ImmutableEnumChecker") // Map.of is immutable, and so are its values.
    final Map<String, Object> table;

    StandardEnvelope(String title, Map<String, Object> table) {
        this.title = title;
        this.table = table;
    }

    Stage stage(double rateHz) {
        return Profile.steps(List.of(table), rateHz).get(0).stage();
    }
}
