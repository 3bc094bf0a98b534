package dev.myogate.runtime.catalog;

import static dev.myogate.kernels.dsp.ParameterException.requireRange;

import dev.myogate.kernels.denoise.Emd;
import dev.myogate.kernels.denoise.GraphPenalty;
import dev.myogate.kernels.denoise.MorletShrinkage;
import dev.myogate.kernels.denoise.NoiseModel;
import dev.myogate.kernels.denoise.NonLocalMeans;
import dev.myogate.kernels.denoise.Shrinkage;
import dev.myogate.kernels.denoise.TotalVariation;
import dev.myogate.kernels.denoise.Vmd;
import dev.myogate.kernels.denoise.WaveletShrinkage;
import dev.myogate.kernels.denoise.Wiener;
import dev.myogate.kernels.dsp.Blockwise;
import dev.myogate.kernels.dsp.Stage;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import dev.myogate.runtime.settings.TypeTable;

/** The stages that take noise out of raw EMG. */
final class DenoiserTypes {
    private static final Keys COMMON = Keys.of().with("noise", "white").with("block", "auto");
    private static final Keys STRENGTH = COMMON.with("strength", "auto");
    private static final double LONG_BLOCK_SECONDS = 0.5;
    private static final double SHORT_BLOCK_SECONDS = 0.25;

    private DenoiserTypes() {}

    static TypeTable<StageTypes.Factory> addTo(TypeTable<StageTypes.Factory> table) {
        return table.add(
                        "wiener",
                        COMMON.with("frame", "32 ms").with("strength", 1.0),
                        DenoiserTypes::wiener)
                .add(
                        "vmd",
                        thresholded(0.4)
                                .with("averages", 1L)
                                .with("modes", 8L)
                                .with("alpha", 2000L)
                                .with("max_sweeps", 20L)
                                .with("tolerance", 1e-3),
                        DenoiserTypes::vmd)
                .add(
                        "emd",
                        thresholded(0.36).with("averages", 1L).with("modes", 10L).with("sifts", 8L),
                        DenoiserTypes::emd)
                .add("wavelet", thresholded(0.33).with("levels", "auto"), DenoiserTypes::wavelet)
                .add("cwt", COMMON.with("threshold", "auto"), DenoiserTypes::cwt)
                .add(
                        "nlm",
                        COMMON.with("patch", 7L).with("search", 128L).with("strength", 0.8),
                        DenoiserTypes::nlm)
                .add("tv", STRENGTH, DenoiserTypes::tv)
                .add("graph", STRENGTH.with("penalty", "laplacian"), DenoiserTypes::graph);
    }

    private static Keys thresholded(double scale) {
        return COMMON.with("rule", "scad").with("scale", scale);
    }

    private static Stage wiener(Table keys, double rateHz) {
        int frame = keys.length("frame", rateHz);
        requireRange("frame", frame, 1, 1 << 14);
        return new Wiener(
                Blockwise.near(frame, 1),
                keys.number("strength"),
                noise(keys),
                keys.lengthOr("block", rateHz, 0),
                rateHz);
    }

    private static Stage vmd(Table keys, double rateHz) {
        return new Vmd(
                        keys.integer("modes"),
                        keys.number("alpha"),
                        keys.integer("max_sweeps"),
                        keys.number("tolerance"))
                .stage(shrinkage(keys), keys.integer("averages"), longBlock(keys, rateHz), rateHz);
    }

    private static Stage emd(Table keys, double rateHz) {
        return new Emd(keys.integer("modes"), keys.integer("sifts"))
                .stage(shrinkage(keys), keys.integer("averages"), longBlock(keys, rateHz), rateHz);
    }

    private static Stage wavelet(Table keys, double rateHz) {
        int levels =
                keys.isAuto("levels") ? WaveletShrinkage.levelsFor(rateHz) : keys.integer("levels");
        return WaveletShrinkage.stage(levels, shrinkage(keys), longBlock(keys, rateHz), rateHz);
    }

    private static Stage cwt(Table keys, double rateHz) {
        return MorletShrinkage.stage(
                keys.numberOrNaN("threshold"), noise(keys), longBlock(keys, rateHz), rateHz);
    }

    private static Stage nlm(Table keys, double rateHz) {
        return NonLocalMeans.stage(
                keys.length("patch", rateHz),
                keys.length("search", rateHz),
                keys.number("strength"),
                noise(keys),
                longBlock(keys, rateHz),
                rateHz);
    }

    private static Stage tv(Table keys, double rateHz) {
        int block = keys.lengthOr("block", rateHz, Blockwise.near(SHORT_BLOCK_SECONDS, rateHz));
        return TotalVariation.stage(keys.numberOrNaN("strength"), noise(keys), block, rateHz);
    }

    private static Stage graph(Table keys, double rateHz) {
        GraphPenalty penalty = keys.choice("penalty", GraphPenalty.class);
        return penalty.stage(
                keys.numberOrNaN("strength"),
                noise(keys),
                keys.lengthOr("block", rateHz, penalty.usualBlock()),
                rateHz);
    }

    private static Shrinkage shrinkage(Table keys) {
        return new Shrinkage(
                keys.choice("rule", Shrinkage.Rule.class), noise(keys), keys.number("scale"));
    }

    private static NoiseModel noise(Table keys) {
        return keys.choice("noise", NoiseModel.class);
    }

    private static int longBlock(Table keys, double rateHz) {
        return keys.lengthOr("block", rateHz, Blockwise.near(LONG_BLOCK_SECONDS, rateHz));
    }
}
