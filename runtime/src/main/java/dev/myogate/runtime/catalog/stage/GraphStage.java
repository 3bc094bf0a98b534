package dev.myogate.runtime.catalog.stage;

import dev.myogate.kernels.denoise.GraphPenalty;
import dev.myogate.kernels.dsp.Range;
import dev.myogate.kernels.dsp.Stage;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Length;
import dev.myogate.runtime.settings.Table;

/** The {@code graph} stage. */
final class GraphStage implements StageType {
    private static final Key<GraphPenalty> PENALTY =
            Key.choice(
                            "penalty",
                            GraphPenalty.class,
                            "`\"laplacian\"` solves `(I + strength L) x = y`, `\"tv\"` is total variation along the graph's edges, and `\"spectral\"` shrinks its Fourier coefficients")
                    .byDefault("laplacian");
    private static final Key<Double> STRENGTH =
            Key.number(
                            "strength",
                            Range.ANY,
                            "The weight of the penalty; for `\"tv\"` and `\"spectral\"`, in the signal's unit. `\"auto\"` follows the noise")
                    .limitedTo("0 or more, and at most 10000 for `\"laplacian\"`")
                    .autoByDefault();
    private static final Key<Length> BLOCK =
            Key.length(
                            "block",
                            Range.ANY,
                            "The length that is denoised at once. `\"auto\"` is 64 samples, or 32 for `\"spectral\"`")
                    .limitedTo("from 16 to 4096 samples, or to 512 for `\"spectral\"`")
                    .autoByDefault();

    @Override
    public PartSpec spec() {
        return new PartSpec(
                "graph",
                "Smoothing on each block's visibility graph",
                Keys.of(PENALTY, STRENGTH, DenoiserKeys.NOISE, BLOCK));
    }

    @Override
    public Stage make(Table keys, double rateHz) {
        GraphPenalty penalty = keys.get(PENALTY);
        return penalty.stage(
                keys.get(STRENGTH, Double.NaN),
                keys.get(DenoiserKeys.NOISE),
                keys.isAuto(BLOCK) ? penalty.usualBlock() : keys.get(BLOCK).samplesAt(rateHz),
                rateHz);
    }
}
