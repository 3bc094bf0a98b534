package dev.myogate.kernels.filter;

import static dev.myogate.kernels.dsp.PlainNumber.plain;

import dev.myogate.kernels.dsp.FixedStage;
import dev.myogate.kernels.dsp.ParameterException;
import dev.myogate.kernels.dsp.Range;
import java.util.ArrayList;
import java.util.List;

/** Notches of width {@code frequency / q} at -3 dB, as SciPy's {@code iirnotch} designs them. */
public final class Notch {
    public static final int MAX_HARMONICS = 20;
    public static final Range Q_RANGE = new Range(2, 1000);
    public static final Range HARMONICS_RANGE = new Range(1, MAX_HARMONICS);

    private Notch() {}

    /**
     * Designs a notch at each of the first {@code harmonics} multiples of a frequency, leaving out
     * those that the sample rate cannot hold. The delay is stated halfway between two notches.
     */
    public static Cascade at(double frequencyHz, double q, int harmonics, double rateHz) {
        FrequencyLimits.requireInBand("frequency", frequencyHz, rateHz);
        Q_RANGE.require("q", q);
        HARMONICS_RANGE.require("harmonics", harmonics);
        double fundamental = 2 * Math.PI * frequencyHz / rateHz;
        List<Biquad> sections = new ArrayList<>();
        for (int k = 1; k == 1 || (k <= harmonics && k * frequencyHz < 0.499 * rateHz); k++) {
            double gain = 1 / (1 + StrictMath.tan(k * fundamental / q / 2));
            double middle = -2 * gain * StrictMath.cos(k * fundamental);
            sections.add(new Biquad(gain, middle, gain, middle, 2 * gain - 1));
        }
        return new Cascade(sections, Math.min(1.5 * fundamental, (fundamental + Math.PI) / 2));
    }

    /** Designs a notch that finds the mains frequency on each channel by itself. */
    public static FixedStage auto(double q, int harmonics, double rateHz) {
        if (rateHz < HumFinder.MIN_RATE_HZ) {
            throw new ParameterException(
                    "frequency",
                    "50 and 60 Hz cannot be told apart at a sample rate of "
                            + plain(rateHz)
                            + " Hz",
                    "give the frequency, or sample at " + HumFinder.MIN_RATE_HZ + " Hz or more");
        }
        return new AutoNotch(at(50, q, harmonics, rateHz), at(60, q, harmonics, rateHz), rateHz);
    }
}
