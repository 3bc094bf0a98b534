package dev.myogate.runtime.catalog.stage;

import dev.myogate.kernels.denoise.Wiener;
import dev.myogate.kernels.dsp.Blockwise;
import dev.myogate.kernels.dsp.Range;
import dev.myogate.kernels.dsp.Stage;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Length;
import dev.myogate.runtime.settings.Table;

/** The {@code wiener} stage. */
final class WienerStage implements StageType {
    private static final Key<Length> FRAME =
            Key.length(
                            "frame",
                            new Range(1, Wiener.FRAME_RANGE.max()),
                            "The length of each spectrum, which is rounded to a power of two")
                    .byDefault("32 ms");
    private static final Key<Double> STRENGTH =
            Key.number("strength", Wiener.STRENGTH_RANGE, "Multiplies the noise").byDefault(1.0);
    private static final Key<Length> BLOCK =
            Key.length(
                            "block",
                            Wiener.BLOCK_RANGE,
                            "It needs no blocks, and `\"auto\"` is none. Given one, it measures the noise that far ahead")
                    .autoByDefault();

    @Override
    public PartSpec spec() {
        return new PartSpec(
                "wiener",
                "A gain for each bin of a short-time spectrum",
                Keys.of(FRAME, STRENGTH, DenoiserKeys.NOISE, BLOCK));
    }

    @Override
    public Stage make(Table keys, double rateHz) {
        return new Wiener(
                Blockwise.near(keys.get(FRAME).samplesAt(rateHz), 1),
                keys.get(STRENGTH),
                keys.get(DenoiserKeys.NOISE),
                keys.isAuto(BLOCK) ? 0 : keys.get(BLOCK).samplesAt(rateHz),
                rateHz);
    }
}
