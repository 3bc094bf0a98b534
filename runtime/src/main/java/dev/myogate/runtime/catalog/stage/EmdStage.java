package dev.myogate.runtime.catalog.stage;

import dev.myogate.kernels.denoise.Emd;
import dev.myogate.kernels.dsp.Stage;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;

/** The {@code emd} stage. */
final class EmdStage implements StageType {
    private static final Key<Integer> MODES =
            Key.whole("modes", Emd.MODES_RANGE, "The most modes that are taken out").byDefault(10);
    private static final Key<Integer> SIFTS =
            Key.whole("sifts", Emd.SIFTS_RANGE, "The most sifting steps for each mode")
                    .byDefault(8);

    @Override
    public PartSpec spec() {
        return new PartSpec(
                "emd",
                "Empirical modes, each thresholded between its zero crossings",
                Keys.of(MODES, SIFTS, ShrinkageKeys.AVERAGES)
                        .and(ShrinkageKeys.withDefaults("scad", 0.36)));
    }

    @Override
    public Stage make(Table keys, double rateHz) {
        return new Emd(keys.get(MODES), keys.get(SIFTS))
                .stage(
                        ShrinkageKeys.shrinkage(keys),
                        keys.get(ShrinkageKeys.AVERAGES),
                        DenoiserKeys.block(keys, rateHz),
                        rateHz);
    }
}
