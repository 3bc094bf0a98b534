package dev.myogate.runtime.catalog.stage;

import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.heart.EcgRemover;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;

/** The {@code remove_ecg} stage. */
final class RemoveEcgStage implements StageType {

    @Override
    public PartSpec spec() {
        return new PartSpec("remove_ecg", "Subtracts the mean heartbeat at each beat", Keys.of());
    }

    @Override
    public Stage make(Table keys, double rateHz) {
        return new EcgRemover(rateHz);
    }
}
