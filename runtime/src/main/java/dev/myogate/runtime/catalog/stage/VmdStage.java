package dev.myogate.runtime.catalog.stage;

import dev.myogate.kernels.denoise.Vmd;
import dev.myogate.kernels.dsp.Stage;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;

/** The {@code vmd} stage. */
final class VmdStage implements StageType {
    private static final Key<Integer> MODES =
            Key.whole("modes", Vmd.MODES_RANGE, "How many modes the signal is split into")
                    .byDefault(8);
    private static final Key<Double> ALPHA =
            Key.number(
                            "alpha",
                            Vmd.ALPHA_RANGE,
                            "The penalty on a mode's bandwidth: a larger one gives narrower modes")
                    .byDefault(2000);
    private static final Key<Integer> MAX_SWEEPS =
            Key.whole("max_sweeps", Vmd.MAX_SWEEPS_RANGE, "The most iterations for a block")
                    .byDefault(20);
    private static final Key<Double> TOLERANCE =
            Key.number(
                            "tolerance",
                            Vmd.TOLERANCE_RANGE,
                            "Iteration stops once the modes change by less than this")
                    .byDefault(1e-3);

    @Override
    public PartSpec spec() {
        return new PartSpec(
                "vmd",
                "Variational modes, each scaled down where it is near the noise",
                Keys.of(MODES, ALPHA, MAX_SWEEPS, TOLERANCE, ShrinkageKeys.AVERAGES)
                        .and(ShrinkageKeys.withDefaults("pooled", 0.44)));
    }

    @Override
    public Stage make(Table keys, double rateHz) {
        return new Vmd(keys.get(MODES), keys.get(ALPHA), keys.get(MAX_SWEEPS), keys.get(TOLERANCE))
                .stage(
                        ShrinkageKeys.shrinkage(keys),
                        keys.get(ShrinkageKeys.AVERAGES),
                        DenoiserKeys.block(keys, rateHz),
                        rateHz);
    }
}
