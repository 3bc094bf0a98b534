package dev.myogate.runtime.gateway;

import dev.myogate.drivers.stream.Source;
import dev.myogate.runtime.output.OutputPlan;
import dev.myogate.runtime.output.SafetyRules;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.record.StoragePlan;
import java.util.List;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a run. None of them is open yet.
 *
 * @param name letters and digits that tell this run from others
 * @param planner gives the plan for a rate, which some boards tell only once connected
 * @param storage null to store nothing
 */
record RunPlan(
        String name,
        Source source,
        DoubleFunction<Plan> planner,
        List<OutputPlan> outputs,
        SafetyRules safety,
        @Nullable StoragePlan storage,
        RunOptions options,
        RunInputs inputs) {
    RunPlan(
            String name,
            Source source,
            DoubleFunction<Plan> planner,
            List<OutputPlan> outputs,
            SafetyRules safety,
            @Nullable StoragePlan storage,
            RunOptions options) {
        this(name, source, planner, outputs, safety, storage, options, RunInputs.NONE);
    }
}
