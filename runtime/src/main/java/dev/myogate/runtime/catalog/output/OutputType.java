package dev.myogate.runtime.catalog.output;

import dev.myogate.runtime.catalog.PartType;
import dev.myogate.runtime.output.OutputPlan;
import dev.myogate.runtime.settings.Table;

/** A type of {@code [[output]]}. */
public interface OutputType extends PartType {
    /** Checks a table whose defaults are filled in. It opens nothing. */
    OutputPlan plan(Table keys);
}
