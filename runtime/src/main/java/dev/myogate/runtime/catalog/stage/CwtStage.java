package dev.myogate.runtime.catalog.stage;

import dev.myogate.kernels.denoise.MorletShrinkage;
import dev.myogate.kernels.dsp.Stage;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;

/** The {@code cwt} stage. */
final class CwtStage implements StageType {
    private static final Key<Double> THRESHOLD =
            Key.number(
                            "threshold",
                            MorletShrinkage.THRESHOLD_RANGE,
                            "A share of the block's largest coefficient. `\"auto\"` follows the noise")
                    .autoByDefault();

    @Override
    public PartSpec spec() {
        return new PartSpec(
                "cwt",
                "Soft thresholding of a Morlet transform",
                Keys.of(THRESHOLD, DenoiserKeys.NOISE, DenoiserKeys.BLOCK));
    }

    @Override
    public Stage make(Table keys, double rateHz) {
        return MorletShrinkage.stage(
                keys.get(THRESHOLD, Double.NaN),
                keys.get(DenoiserKeys.NOISE),
                DenoiserKeys.block(keys, rateHz),
                rateHz);
    }
}
