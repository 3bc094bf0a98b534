package dev.myogate.runtime.pipeline;

import dev.myogate.kernels.dsp.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A stage in its place in the pipeline.
 *
 * @param settings its config keys, defaults included; equal settings mean an equal stage
 * @param input the step that feeds it, or null for the source
 */
public record Step(String type, Map<String, Object> settings, Stage stage, @Nullable Step input) {
    /** Returns the steps from the source to {@code last}, which is null for the source itself. */
    public static List<Step> path(@Nullable Step last) {
        List<Step> path = new ArrayList<>();
        for (Step step = last; step != null; step = step.input()) {
            path.add(0, step);
        }
        return path;
    }

    /** Returns the samples by which the output of {@code last} trails the source. */
    public static double delayTo(@Nullable Step last) {
        return path(last).stream().mapToDouble(step -> step.stage().delay()).sum();
    }

    /** Returns how many later samples are needed before an output of {@code last} is known. */
    public static int lookAheadTo(@Nullable Step last) {
        return path(last).stream().mapToInt(step -> step.stage().lookAhead()).sum();
    }

    /** Returns the power to which the output of {@code last} raises the source's unit. */
    public static int degreeOf(@Nullable Step last) {
        return path(last).stream()
                .mapToInt(step -> step.stage().degree())
                .reduce(1, (a, b) -> a * b);
    }
}
