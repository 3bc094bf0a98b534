package dev.myogate.kernels.features;

import dev.myogate.kernels.detect.Liveness;
import dev.myogate.kernels.detect.RowState;
import java.util.Arrays;

/**
 * {@link BandFeatures} for a sensor that holds its output still at rest, so that there is no floor
 * to learn. Each stretch of signal is put 25 dB over a made-up floor of white noise, and its
 * spectrum still tells a muscle from a heartbeat or a knock.
 */
final class GatedBandFeatures extends BandFeatures {
    private static final double OVER_FLOOR = 300;

    /** In each step; the peak falls some 10 dB a second, so that a grip may ease. */
    private static final double PEAK_KEPT = 0.988;

    /** White noise at 1 kHz, in each of the energies. */
    private static final double[] NOISE = {1, 0.55, 0.22, 0.11, 0.06, 0.3, 1, 0.02};

    private final double[] step = new double[ENERGIES];
    private final int stillAfter;
    private double peak;

    GatedBandFeatures(double rateHz, int stepSamples) {
        super(rateHz, stepSamples);
        stillAfter = Math.max(2, stepSamples);
    }

    @Override
    RowState endStep(Liveness raw) {
        RowState state = raw.endStep(true);
        measure(step);
        if (!floor.isKnown()) {
            // Rest is never quite even, and the model would take too even a floor too literally.
            floor.assume(new double[][] {scaled(0.75), scaled(1.25)});
        }
        boolean shut = raw.unchanged() >= stillAfter || state != RowState.READY;
        peak = shut ? 0 : Math.max(PEAK_KEPT * peak, step[HUMLESS]);
        for (int band = 0; band < ENERGIES; band++) {
            step[band] = NOISE[band] + (peak > 0 ? OVER_FLOOR * step[band] / peak : 0);
        }
        remember(step);
        return state;
    }

    private static double[] scaled(double factor) {
        return Arrays.stream(NOISE).map(energy -> factor * energy).toArray();
    }
}
