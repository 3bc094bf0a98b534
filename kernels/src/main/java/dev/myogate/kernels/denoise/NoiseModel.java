package dev.myogate.kernels.denoise;

import dev.myogate.kernels.dsp.ParameterException;

/** What a denoiser takes for noise. */
public enum NoiseModel {
    /**
     * A flat floor, at the level of the emptiest eighth of the spectrum in the quietest stretches.
     */
    EMPTIEST,
    /** The same from the emptiest fifth, which takes a wide-band signal's own floor for noise. */
    WHITE,
    /** The whole spectrum of the quietest stretches, with any hum or muscle tone in them. */
    REST,
    /** The papers' rule: each mode's own median magnitude, over 0.6745. */
    MEDIAN;

    /** Refuses the median rule, for a method that has no modes to take it from. */
    NoiseModel requireSpectrum() {
        if (this == MEDIAN) {
            throw new ParameterException(
                    "noise",
                    "\"median\" is only for vmd, emd and wavelet",
                    "use \"emptiest\", \"white\" or \"rest\"");
        }
        return this;
    }
}
