package dev.myogate.runtime.catalog.stage;

import dev.myogate.kernels.dsp.Blockwise;
import dev.myogate.kernels.dsp.Range;
import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.envelope.Hankel;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Length;
import dev.myogate.runtime.settings.Table;
import dev.myogate.runtime.settings.ValueType;
import java.util.List;

/** The {@code hankel} stage. */
final class HankelStage implements StageType {
    private static final Key<Length> DIMENSION =
            Key.length("dimension", Hankel.DIMENSION_RANGE, "The number of rows in the matrix")
                    .byDefault(100);
    private static final Key<Integer> RANK =
            Key.whole("rank", Range.ANY, "How many singular values are kept")
                    .limitedTo("from 1 to `dimension`")
                    .byDefault(5);
    private static final Key<Double> SIGMA2 =
            Key.number(
                            "sigma2",
                            Hankel.SIGMA2_RANGE,
                            "The noise variance in the prediction, in the signal's unit squared. `\"auto\"` is the block's variance")
                    .autoByDefault();
    private static final Key<Double> TAU2 =
            Key.number(
                            "tau2",
                            Hankel.TAU2_RANGE,
                            "The prediction's ridge is `sigma2 / tau2`, so a smaller value damps it more")
                    .byDefault(0.1);
    private static final Key<Double> WEIGHT =
            Key.number(
                            "weight",
                            Hankel.WEIGHT_RANGE,
                            "The reconstruction's share of the output. The rest is the prediction")
                    .byDefault(0.6);
    private static final Key<Length> BLOCK =
            Key.length("block", Range.ANY, "The length for which it is fitted anew")
                    .limitedTo(
                            "from twice `dimension`, and "
                                    + Blockwise.MIN_BLOCK
                                    + " at least, to "
                                    + Blockwise.MAX_BLOCK
                                    + " samples")
                    .byDefault(2048);
    private static final Key<List<Double>> TAPS =
            Key.of(
                            "taps",
                            new ValueType.NumberList(),
                            "One fit, frozen into a FIR filter that looks `dimension` − 1 samples ahead. The other keys but `dimension` are then only a record")
                    .limitedTo("3 × `dimension` − 1 of them")
                    .optional();

    @Override
    public PartSpec spec() {
        return new PartSpec(
                "hankel",
                "A low-rank reconstruction of the Hankel matrix, mixed with a ridge prediction",
                Keys.of(DIMENSION, RANK, SIGMA2, TAU2, WEIGHT, BLOCK, TAPS));
    }

    @Override
    public Stage make(Table keys, double rateHz) {
        int dimension = keys.get(DIMENSION).samplesAt(rateHz);
        if (keys.has(TAPS)) {
            return Hankel.frozen(
                    dimension, keys.get(TAPS).stream().mapToDouble(Double::doubleValue).toArray());
        }
        return new Hankel(
                dimension,
                keys.get(RANK),
                keys.get(SIGMA2, Double.NaN),
                keys.get(TAU2),
                keys.get(WEIGHT),
                keys.get(BLOCK).samplesAt(rateHz));
    }
}
