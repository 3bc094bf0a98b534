package dev.myogate.runtime.catalog;

import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.envelope.Cufir;
import dev.myogate.kernels.envelope.Hankel;
import dev.myogate.kernels.envelope.Hilbert;
import dev.myogate.kernels.envelope.MakimaMedian;
import dev.myogate.kernels.envelope.MovingAverage;
import dev.myogate.kernels.envelope.Rectify;
import dev.myogate.kernels.envelope.Rms;
import dev.myogate.kernels.envelope.Tkeo;
import dev.myogate.kernels.envelope.Tracker;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import dev.myogate.runtime.settings.TypeTable;

/** The stages that make an envelope, or smooth one. */
final class EnvelopeTypes {
    private static final Keys WINDOW = Keys.of().with("window", "100 ms");
    private static final Keys TRACKER =
            Keys.of().with("psi", 0.65).with("sigma_w", 100.0).with("sigma_xi", 0.05);
    private static final Keys HANKEL =
            Keys.of("taps")
                    .with("dimension", 100L)
                    .with("rank", 5L)
                    .with("sigma2", "auto")
                    .with("tau2", 0.1)
                    .with("weight", 0.6)
                    .with("block", 2048L);

    /** Long enough for 20 Hz at any rate. */
    private static final double HILBERT_SECONDS = 0.032;

    private EnvelopeTypes() {}

    static TypeTable<StageTypes.Factory> addTo(TypeTable<StageTypes.Factory> table) {
        return table.add("rectify", Keys.of(), (keys, rate) -> new Rectify())
                .add(
                        "moving_average",
                        WINDOW,
                        (keys, rate) -> new MovingAverage(keys.length("window", rate)))
                .add("rms", WINDOW, (keys, rate) -> new Rms(keys.length("window", rate)))
                .add("tkeo", Keys.of(), (keys, rate) -> new Tkeo())
                .add("hilbert", Keys.of().with("reach", "auto"), EnvelopeTypes::hilbert)
                .add(
                        "cufir",
                        Keys.of().with("horizon", 140L).with("psi", 0.65).with("states", 2L),
                        EnvelopeTypes::cufir)
                .add("ckf", TRACKER, EnvelopeTypes::ckf)
                .add("chinf", TRACKER.with("theta", 1e-6), EnvelopeTypes::chinf)
                .add(
                        "makima_median",
                        Keys.of().with("window", "50 ms"),
                        (keys, rate) -> new MakimaMedian(keys.length("window", rate)))
                .add("hankel", HANKEL, EnvelopeTypes::hankel);
    }

    private static Stage hilbert(Table keys, double rateHz) {
        return new Hilbert(
                keys.lengthOr(
                        "reach",
                        rateHz,
                        (int) Math.max(16, Math.min(2048, HILBERT_SECONDS * rateHz))));
    }

    private static Stage cufir(Table keys, double rateHz) {
        return new Cufir(
                keys.length("horizon", rateHz), keys.number("psi"), keys.integer("states"));
    }

    private static Stage ckf(Table keys, double rateHz) {
        return Tracker.kalman(
                keys.number("psi"), keys.number("sigma_w"), keys.number("sigma_xi"), rateHz);
    }

    private static Stage chinf(Table keys, double rateHz) {
        return Tracker.minimax(
                keys.number("psi"),
                keys.number("theta"),
                keys.number("sigma_w"),
                keys.number("sigma_xi"),
                rateHz);
    }

    private static Stage hankel(Table keys, double rateHz) {
        if (keys.has("taps")) {
            return Hankel.frozen(keys.length("dimension", rateHz), keys.numbers("taps"));
        }
        return new Hankel(
                keys.length("dimension", rateHz),
                keys.integer("rank"),
                keys.numberOrNaN("sigma2"),
                keys.number("tau2"),
                keys.number("weight"),
                keys.length("block", rateHz));
    }
}
