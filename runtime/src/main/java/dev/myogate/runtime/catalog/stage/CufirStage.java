package dev.myogate.runtime.catalog.stage;

import dev.myogate.kernels.dsp.Range;
import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.envelope.Cufir;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Length;
import dev.myogate.runtime.settings.Table;

/** The {@code cufir} stage. */
final class CufirStage implements StageType {
    private static final Key<Length> HORIZON =
            Key.length("horizon", Range.ANY, "The length over which a polynomial is fitted")
                    .limitedTo(
                            "more samples than `states`, and at most 262144, 65536 or 2900 for 1, 2 or 3 states")
                    .byDefault(140);
    private static final Key<Double> PSI =
            Key.number(
                            "psi",
                            Cufir.PSI_RANGE,
                            "The noise's correlation from one sample to the next")
                    .byDefault(0.65);
    private static final Key<Integer> STATES =
            Key.whole("states", Cufir.STATES_RANGE, "The number of terms in that polynomial")
                    .byDefault(2);

    @Override
    public PartSpec spec() {
        return new PartSpec(
                "cufir",
                "An unbiased FIR filter for coloured noise",
                Keys.of(HORIZON, PSI, STATES));
    }

    @Override
    public Stage make(Table keys, double rateHz) {
        return new Cufir(keys.get(HORIZON).samplesAt(rateHz), keys.get(PSI), keys.get(STATES));
    }
}
