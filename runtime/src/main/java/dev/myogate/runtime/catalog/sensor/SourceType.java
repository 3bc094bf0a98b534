package dev.myogate.runtime.catalog.sensor;

import dev.myogate.drivers.sensor.discover.Probe;
import dev.myogate.drivers.sensor.emulate.Emulation;
import dev.myogate.runtime.catalog.PartType;
import dev.myogate.runtime.catalog.SourcePlan;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Table;
import java.util.List;
import java.util.Optional;

/** A type of {@code [source]}. */
public interface SourceType extends PartType {
    /** The key that every source has. */
    Key<Boolean> ENVELOPE =
            Key.flag(
                            "envelope",
                            "Whether it gives an envelope, as a MyoWare or an Ottobock does. The default chain is then a 20 ms average, and the detector needs a `threshold`")
                    .implying(false);

    /** Checks a table whose defaults are filled in. It opens nothing. */
    SourcePlan plan(Table keys);

    /** Returns the signs by which {@code myogate devices} recognises it. */
    default List<Probe> probes() {
        return List.of();
    }

    /** Returns how {@code myogate emulate} plays it, if it can. */
    default Optional<Emulation> emulation() {
        return Optional.empty();
    }
}
