package dev.myogate.kernels.denoise;

import static dev.myogate.kernels.dsp.ParameterException.requireRange;

import dev.myogate.kernels.dsp.Blockwise;
import dev.myogate.kernels.dsp.Stage;

/** The ways to denoise a block on its {@link VisibilityGraph}. */
public enum GraphPenalty {
    /** {@link GraphSmoothing}. Its strength has no unit. */
    LAPLACIAN(64, 4096, 1e4),
    /** {@link GraphVariation}. Its strength is in the signal's unit. */
    TV(64, 4096, 1e30),
    /** {@link GraphSpectrum}. Its strength is in the signal's unit. */
    SPECTRAL(32, 512, 1e30);

    private final int usualBlock;
    private final int maxBlock;
    private final double maxStrength;

    GraphPenalty(int usualBlock, int maxBlock, double maxStrength) {
        this.usualBlock = usualBlock;
        this.maxBlock = maxBlock;
        this.maxStrength = maxStrength;
    }

    public int usualBlock() {
        return usualBlock;
    }

    /** Makes the stage. A strength of NaN follows the noise. */
    public Stage stage(double strength, NoiseModel noise, int block, double rateHz) {
        Denoiser.requireStrength(strength, maxStrength);
        requireRange("block", block, Blockwise.MIN_BLOCK, maxBlock);
        return new Denoiser(
                block,
                noise.requireSpectrum(),
                rateHz,
                () ->
                        switch (this) {
                            case LAPLACIAN -> new GraphSmoothing(strength, block);
                            case TV -> new GraphVariation(strength, block);
                            case SPECTRAL -> new GraphSpectrum(strength, block);
                        });
    }
}
