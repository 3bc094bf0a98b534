package dev.myogate.runtime.catalog.stage;

import dev.myogate.kernels.denoise.WaveletShrinkage;
import dev.myogate.kernels.dsp.Stage;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;

/** The {@code wavelet} stage. */
final class WaveletStage implements StageType {
    private static final Key<Integer> LEVELS =
            Key.whole(
                            "levels",
                            WaveletShrinkage.LEVELS_RANGE,
                            "The depth of the transform. `\"auto\"` reaches down to about 16 Hz")
                    .autoByDefault();

    @Override
    public PartSpec spec() {
        return new PartSpec(
                "wavelet",
                "Shrinkage of sym5 wavelet details",
                Keys.of(LEVELS).and(ShrinkageKeys.withDefaults("scad", 0.33)));
    }

    @Override
    public Stage make(Table keys, double rateHz) {
        return WaveletShrinkage.stage(
                keys.get(LEVELS, WaveletShrinkage.levelsFor(rateHz)),
                ShrinkageKeys.shrinkage(keys),
                DenoiserKeys.block(keys, rateHz),
                rateHz);
    }
}
