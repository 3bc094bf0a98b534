package dev.myogate.runtime.catalog.stage;

import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.envelope.Rectify;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;

/** The {@code rectify} stage. */
final class RectifyStage implements StageType {

    @Override
    public PartSpec spec() {
        return new PartSpec("rectify", "The magnitude of each sample", Keys.of());
    }

    @Override
    public Stage make(Table keys, double rateHz) {
        return new Rectify();
    }
}
