package dev.myogate.runtime.lab.scoring;

import dev.myogate.kernels.dsp.WholeRecord;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.lab.tuning.LoadedRecording;
import dev.myogate.runtime.lab.tuning.Tuner;
import dev.myogate.runtime.lab.tuning.TuningRequest;
import dev.myogate.runtime.pipeline.Arithmetic;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.pipeline.Step;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A pipeline in a comparison, which may be made for the very recording.
 *
 * @param plans gives one plan for all of a recording's channels, or one for each
 */
public record Contender(String name, Function<LoadedRecording, List<Plan>> plans) {
    public static Contender of(String name, Config config) {
        return new Contender(name, input -> List.of(config.plan(input.format().rateHz())));
    }

    /** Returns a method that is tuned anew on each channel that it is scored on. */
    public static Contender tuned(String name, TuningRequest request) {
        return new Contender(
                name,
                input ->
                        IntStream.range(0, input.format().width())
                                .mapToObj(
                                        channel ->
                                                new Tuner(request, List.of(input.only(channel)))
                                                        .search(share -> {})
                                                        .plan(Arithmetic.FIXED))
                                .toList());
    }

    /** Returns each channel's output, with the stated delay taken out. */
    static List<double[]> alignedOutput(List<Plan> plans, LoadedRecording input) {
        LoadedRecording shared = plans.size() == 1 ? aligned(plans.get(0), input) : null;
        return IntStream.range(0, input.format().width())
                .mapToObj(
                        channel ->
                                shared != null
                                        ? shared.channel(channel)
                                        : aligned(plans.get(channel), input.only(channel))
                                                .channel(0))
                .toList();
    }

    private static LoadedRecording aligned(Plan plan, LoadedRecording input) {
        int delay = (int) Math.round(Step.delayTo(plan.output()));
        return input.through(plan).map(late -> WholeRecord.advanced(late, delay));
    }

    /** Returns the samples of delay and look-ahead on a channel. */
    static double delay(List<Plan> plans, int channel) {
        Step output = plans.get(plans.size() == 1 ? 0 : channel).output();
        return Step.delayTo(output) + Step.lookAheadTo(output);
    }
}
