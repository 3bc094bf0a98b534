package dev.myogate.kernels.features;

import java.util.Locale;

/**
 * Every feature that {@code use} can name, on a window {@code x[0..N-1]}. Delay: half the window.
 * Cost: one or two passes over it, unless its class says otherwise.
 */
public enum FeatureType {
    /** {@code sum |x|}. */
    IEMG(1),
    /** {@code sum |x| / N}. */
    MAV(1),
    /** {@code sqrt(sum x^2 / N)}. */
    RMS(1),
    /** {@code sum |x[n] - x[n-1]|}. */
    WL(1),
    /** The standard deviation, dividing by N. */
    STD(1),
    /** Strict sign changes of the signal. */
    ZC(1),
    /** Strict sign changes of its first difference. */
    SSC(1),
    /** {@link Willison}. */
    WAMP(1),
    /** The mean {@linkplain SpectralCentre frequency}. */
    MNF(1),
    /** The median {@linkplain SpectralCentre frequency}. */
    MDF(1),
    /** {@link WaveletModes}. */
    WCM(WaveletModes.WIDTH),
    /** The logarithms of the mean magnitudes of the signal and of its first two differences. */
    LOGMAV(3),
    /** {@link OverRest}. */
    OVER_REST(1),
    /** {@link OverBaseline}. */
    OVER_BASELINE(1),
    /**
     * {@link LogCovariance}. It belongs to all channels together, so it adds nothing to one's row.
     */
    LOGCOV(0),
    /** The window itself, oldest sample first. */
    SAMPLES(0),
    /** {@link Activity}. */
    ACTIVITY(Activity.WIDTH),
    /** {@link BandFeatures}. */
    BANDS(BandFeatures.WIDTH);

    private final int width;

    FeatureType(int width) {
        this.width = width;
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /**
     * Returns whether it is measured against a noise floor, in short steps and without a window.
     */
    public boolean followsFloor() {
        return this == ACTIVITY || this == BANDS;
    }

    /** Returns how many numbers it adds to one channel's row. */
    int width(int window) {
        return this == SAMPLES ? window : width;
    }
}
