package dev.myogate.runtime.catalog.stage;

import dev.myogate.kernels.dsp.Stage;
import dev.myogate.runtime.catalog.PartType;
import dev.myogate.runtime.settings.Table;

/** A type of {@code [[stage]]}. */
public interface StageType extends PartType {
    /** Builds the stage from a table whose defaults are filled in. */
    Stage make(Table keys, double rateHz);
}
