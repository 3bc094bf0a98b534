package dev.myogate.runtime.catalog.stage;

import dev.myogate.kernels.dsp.Range;
import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.envelope.Tracker;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;

/** The {@code ckf} and {@code chinf} stages. */
final class TrackerStage implements StageType {
    private static final Key<Double> PSI =
            Key.number(
                            "psi",
                            Tracker.PSI_RANGE,
                            "The noise's correlation from one sample to the next")
                    .byDefault(0.65);
    private static final Key<Double> SIGMA_W =
            Key.number(
                            "sigma_w",
                            Range.ANY,
                            "The process noise. For `ckf` only `sigma_w / sigma_xi`, in 1/s², matters: a larger ratio follows faster")
                    .limitedTo("from 1e-9 to 10 times `sigma_xi` × rate²")
                    .byDefault(100.0);
    private static final Key<Double> SIGMA_XI =
            Key.number("sigma_xi", Tracker.SIGMA_XI_RANGE, "The measurement noise").byDefault(0.05);
    private static final Key<Double> THETA =
            Key.number(
                            "theta",
                            Tracker.THETA_RANGE,
                            "The weight of the worst case. A value that loses positive definiteness is refused")
                    .byDefault(1e-6);

    private final boolean minimax;

    private TrackerStage(boolean minimax) {
        this.minimax = minimax;
    }

    static StageType kalman() {
        return new TrackerStage(false);
    }

    static StageType minimax() {
        return new TrackerStage(true);
    }

    @Override
    public PartSpec spec() {
        return new PartSpec(
                minimax ? "chinf" : "ckf",
                minimax
                        ? "The H∞ counterpart of `ckf`"
                        : "A Kalman filter for coloured noise, with its converged gain",
                minimax ? Keys.of(PSI, SIGMA_W, SIGMA_XI, THETA) : Keys.of(PSI, SIGMA_W, SIGMA_XI));
    }

    @Override
    public Stage make(Table keys, double rateHz) {
        double psi = keys.get(PSI), sigmaW = keys.get(SIGMA_W), sigmaXi = keys.get(SIGMA_XI);
        return minimax
                ? Tracker.minimax(psi, keys.get(THETA), sigmaW, sigmaXi, rateHz)
                : Tracker.kalman(psi, sigmaW, sigmaXi, rateHz);
    }
}
