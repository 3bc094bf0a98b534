package dev.myogate.kernels.filter;

import static dev.myogate.kernels.dsp.PlainNumber.plain;

import dev.myogate.kernels.dsp.ParameterException;

/** The limits on a filter's frequencies. */
final class FrequencyLimits {
    /** Closer than this share of the rate to 0 or to half the rate, doubles lose the poles. */
    private static final double MARGIN = 1e-6;

    private FrequencyLimits() {}

    static void requireInBand(String key, double hz, double rateHz) {
        if (hz > rateHz * (0.5 - MARGIN)) {
            throw new ParameterException(
                    key,
                    plain(hz) + " Hz is not below half the sample rate of " + plain(rateHz) + " Hz",
                    "set it below " + plain(rateHz / 2) + ", or sample faster");
        }
        if (!(hz >= rateHz * MARGIN)) {
            throw new ParameterException(
                    key,
                    plain(hz) + " Hz is too low for a sample rate of " + plain(rateHz) + " Hz",
                    "set it to at least " + plain(rateHz * MARGIN));
        }
    }
}
