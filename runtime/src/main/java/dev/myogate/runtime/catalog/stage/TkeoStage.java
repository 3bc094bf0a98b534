package dev.myogate.runtime.catalog.stage;

import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.envelope.Tkeo;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;

/** The {@code tkeo} stage. */
final class TkeoStage implements StageType {

    @Override
    public PartSpec spec() {
        return new PartSpec("tkeo", "The Teager-Kaiser energy operator", Keys.of());
    }

    @Override
    public Stage make(Table keys, double rateHz) {
        return new Tkeo();
    }
}
