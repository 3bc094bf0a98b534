package dev.myogate.runtime.catalog.stage;

import dev.myogate.kernels.denoise.NoiseModel;
import dev.myogate.kernels.dsp.Blockwise;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Length;
import dev.myogate.runtime.settings.Table;

/** The keys that denoisers share. */
final class DenoiserKeys {
    static final Key<NoiseModel> NOISE =
            Key.choice(
                            "noise",
                            NoiseModel.class,
                            "How the noise is estimated. `\"median\"` is only for `vmd`, `emd` and `wavelet`")
                    .byDefault("emptiest");
    static final Key<Length> BLOCK =
            Key.length(
                            "block",
                            Blockwise.BLOCK_RANGE,
                            "The length that is denoised at once. `\"auto\"` is the power of two nearest to 0.5 s")
                    .autoByDefault();

    private static final double USUAL_BLOCK_SECONDS = 0.5;

    private DenoiserKeys() {}

    static int block(Table keys, double rateHz) {
        return keys.isAuto(BLOCK)
                ? Blockwise.near(USUAL_BLOCK_SECONDS, rateHz)
                : keys.get(BLOCK).samplesAt(rateHz);
    }
}
