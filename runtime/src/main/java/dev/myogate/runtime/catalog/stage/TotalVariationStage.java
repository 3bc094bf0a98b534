package dev.myogate.runtime.catalog.stage;

import dev.myogate.kernels.denoise.TotalVariation;
import dev.myogate.kernels.dsp.Blockwise;
import dev.myogate.kernels.dsp.Range;
import dev.myogate.kernels.dsp.Stage;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Length;
import dev.myogate.runtime.settings.Table;

/** The {@code tv} stage. */
final class TotalVariationStage implements StageType {
    private static final Key<Double> STRENGTH =
            Key.number(
                            "strength",
                            new Range(0, TotalVariation.MAX_STRENGTH),
                            "The weight of the variation, in the signal's unit. `\"auto\"` follows the noise")
                    .autoByDefault();
    private static final Key<Length> BLOCK =
            Key.length(
                            "block",
                            Blockwise.BLOCK_RANGE,
                            "The length that is denoised at once. `\"auto\"` is the power of two nearest to 0.25 s")
                    .autoByDefault();

    private static final double USUAL_BLOCK_SECONDS = 0.25;

    @Override
    public PartSpec spec() {
        return new PartSpec(
                "tv",
                "Total variation denoising, solved exactly",
                Keys.of(STRENGTH, DenoiserKeys.NOISE, BLOCK));
    }

    @Override
    public Stage make(Table keys, double rateHz) {
        int block =
                keys.isAuto(BLOCK)
                        ? Blockwise.near(USUAL_BLOCK_SECONDS, rateHz)
                        : keys.get(BLOCK).samplesAt(rateHz);
        return TotalVariation.stage(
                keys.get(STRENGTH, Double.NaN), keys.get(DenoiserKeys.NOISE), block, rateHz);
    }
}
