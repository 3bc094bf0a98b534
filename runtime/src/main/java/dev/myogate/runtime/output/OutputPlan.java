package dev.myogate.runtime.output;

import dev.myogate.runtime.pipeline.Plan;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A checked {@code [[output]]} table. Nothing is opened until an output is made from it.
 *
 * @param settings its keys, defaults included; never a secret
 * @param check refuses a pipeline that cannot drive it
 */
public record OutputPlan(
        String name,
        Map<String, Object> settings,
        Consumer<Plan> check,
        Function<Output.OutputSite, Output> maker) {}
