package dev.myogate.runtime.catalog.stage;

import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.envelope.Hilbert;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Length;
import dev.myogate.runtime.settings.Table;

/** The {@code hilbert} stage. */
final class HilbertStage implements StageType {
    private static final Key<Length> REACH =
            Key.length(
                            "reach",
                            Hilbert.REACH_RANGE,
                            "How far it looks ahead. It is accurate from about one cycle in that time upwards. `\"auto\"` is 32 ms")
                    .autoByDefault();

    /** Long enough for 20 Hz at any rate. */
    private static final double USUAL_SECONDS = 0.032;

    @Override
    public PartSpec spec() {
        return new PartSpec("hilbert", "The magnitude of the analytic signal", Keys.of(REACH));
    }

    @Override
    public Stage make(Table keys, double rateHz) {
        return new Hilbert(
                keys.isAuto(REACH)
                        ? (int) Math.max(16, Math.min(2048, USUAL_SECONDS * rateHz))
                        : keys.get(REACH).samplesAt(rateHz));
    }
}
