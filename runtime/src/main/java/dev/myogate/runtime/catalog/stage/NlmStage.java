package dev.myogate.runtime.catalog.stage;

import dev.myogate.kernels.denoise.NonLocalMeans;
import dev.myogate.kernels.dsp.Range;
import dev.myogate.kernels.dsp.Stage;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Length;
import dev.myogate.runtime.settings.Table;

/** The {@code nlm} stage. */
final class NlmStage implements StageType {
    private static final Key<Length> PATCH =
            Key.length("patch", Range.ANY, "The size of the stretches that are compared")
                    .limitedTo("from 1 sample to `block`")
                    .byDefault(7);
    private static final Key<Length> SEARCH =
            Key.length(
                            "search",
                            NonLocalMeans.SEARCH_RANGE,
                            "How far away similar stretches are looked for")
                    .byDefault(128);
    private static final Key<Double> STRENGTH =
            Key.number(
                            "strength",
                            NonLocalMeans.STRENGTH_RANGE,
                            "How much stretches may differ and still be averaged, in standard deviations of the noise")
                    .byDefault(0.8);

    @Override
    public PartSpec spec() {
        return new PartSpec(
                "nlm",
                "Non-local means",
                Keys.of(PATCH, SEARCH, STRENGTH, DenoiserKeys.NOISE, DenoiserKeys.BLOCK));
    }

    @Override
    public Stage make(Table keys, double rateHz) {
        return NonLocalMeans.stage(
                keys.get(PATCH).samplesAt(rateHz),
                keys.get(SEARCH).samplesAt(rateHz),
                keys.get(STRENGTH),
                keys.get(DenoiserKeys.NOISE),
                DenoiserKeys.block(keys, rateHz),
                rateHz);
    }
}
