package dev.myogate.runtime.gateway;

import dev.myogate.runtime.acquire.TriggerRule;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a run takes in besides one stream of muscles.
 *
 * @param aside tells by name the channels that are recorded, and kept from the pipeline
 * @param group null unless the source is several
 */
record RunInputs(Predicate<String> aside, List<TriggerRule> triggers, @Nullable SourceGroup group) {
    static final RunInputs NONE = new RunInputs(name -> false, List.of(), null);
}
