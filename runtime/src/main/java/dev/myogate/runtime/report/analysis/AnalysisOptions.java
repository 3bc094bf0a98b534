package dev.myogate.runtime.report.analysis;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.filter.ZeroPhase;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.pipeline.Arithmetic;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.pipeline.Step;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What is asked of every recording in an analysis.
 *
 * @param configs gives a new config at each call, since a detector serves one thread. It takes the
 *     name of the recording, for messages
 * @param arithmetic in place of the config's
 * @param cycles null for no averages over cycles
 * @param pairs the muscles whose co-contraction is wanted
 */
public record AnalysisOptions(
        Function<String, Config> configs,
        @Nullable Arithmetic arithmetic,
        Set<AnalysisSwitch> switches,
        TimeLimits limits,
        @Nullable CycleStart cycles,
        List<MusclePair> pairs) {

    /** The choices that are on or off. */
    public enum AnalysisSwitch {
        ZERO_PHASE,
        WHOLE_FILE_FLOOR,
        /** Writes decisions.csv. */
        DECISIONS,
        /** Leaves out signal.csv. */
        NO_SIGNAL
    }

    /**
     * What begins a cycle.
     *
     * @param name a marker's text, or the channel whose onsets count
     */
    public record CycleStart(boolean atMarker, String name) {}

    /** Two channels, by name. */
    public record MusclePair(String first, String second) {}

    /** Returns the options for the usual results of a whole recording. */
    public static AnalysisOptions of(Function<String, Config> configs, AnalysisSwitch... switches) {
        return new AnalysisOptions(
                configs, null, Set.of(switches), TimeLimits.NONE, null, List.of());
    }

    boolean has(AnalysisSwitch wanted) {
        return switches.contains(wanted);
    }

    /**
     * Fits a config to a stream. The detector keeps its own stages, so its events stay the same.
     */
    Plan plan(Config config, StreamFormat format) {
        Plan given = config.plan(format.rateHz());
        Plan plan = arithmetic == null ? given : given.with(arithmetic);
        plan.requireChannels(format.width());
        if (!has(AnalysisSwitch.ZERO_PHASE)) {
            return plan;
        }
        Plan aligned =
                new Plan(
                        plan.rateHz(),
                        plan.arithmetic(),
                        plan.maxGap(),
                        withoutDelay(plan.output()),
                        plan.features(),
                        plan.detection(),
                        plan.checks(),
                        plan.madeFor(),
                        plan.controls());
        try {
            aligned.requireChannels(format.width());
        } catch (InputException e) {
            throw new InputException(
                    "--zero-phase",
                    "the filters ring too long: " + e.getMessage(),
                    "raise the lowest cut-off, lower a notch's q, or take fewer --channels at a time");
        }
        return aligned;
    }

    private static Step withoutDelay(Step step) {
        Step input = step.input();
        Stage stage = ZeroPhase.of(step.stage());
        Map<String, Object> settings = new LinkedHashMap<>(step.settings());
        if (!stage.equals(step.stage())) {
            settings.put(ChainWords.ZERO_PHASE, true);
        }
        return new Step(step.type(), settings, stage, input == null ? null : withoutDelay(input));
    }
}
