package dev.myogate.runtime.lab.tuning;

import dev.myogate.kernels.dsp.Stage;
import dev.myogate.kernels.dsp.WholeRecord;
import dev.myogate.models.optimise.Front;
import dev.myogate.models.optimise.Optimiser;
import dev.myogate.models.optimise.Parameter;
import dev.myogate.models.optimise.Trial;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;

/** How a chain is tuned on some material. Any thread may ask for scores. */
interface TuningProblem {
    /** Only cuts off what falls below zero. */
    Map<String, Object> NEVER_NEGATIVE = Map.of("type", "subtract_floor", "margin", 0.0);

    /** Returns the names of the two scores, where more is better. */
    List<String> objectives();

    List<Parameter> space();

    /** Returns the tables of the stages for a point of the space. */
    List<Map<String, Object>> stages(List<Double> values);

    /** Scores a point's stages, with or without its {@link #ending}. */
    double[] scores(List<Stage> stages);

    /** Returns the share of the delay that a point's stages may take. The ending gets the rest. */
    default double delayShare() {
        return 1;
    }

    /** Returns the stages that are added after the search, within so many samples of delay. */
    default List<Map<String, Object>> ending(List<Stage> stages, double budget) {
        return List.of();
    }

    default List<Trial> search(Optimiser optimiser, int evaluations, DoubleConsumer progress) {
        return optimiser.run(evaluations, progress);
    }

    /** Returns the index of the point to export. */
    default int choose(Front front) {
        return front.balanced();
    }

    /** Returns a table of a type, with each parameter under its name. */
    static Map<String, Object> tableOf(String type, List<Parameter> space, List<Double> values) {
        Map<String, Object> table = new LinkedHashMap<>(Map.of("type", type));
        for (int i = 0; i < space.size(); i++) {
            table.put(
                    space.get(i).name(),
                    space.get(i).whole() ? (Object) values.get(i).longValue() : values.get(i));
        }
        return table;
    }

    static double[] through(List<Stage> stages, double[] record) {
        double[] output = record;
        for (Stage stage : stages) {
            output = WholeRecord.run(stage, output);
        }
        return output;
    }

    /** Returns the samples of delay and look-ahead. */
    static double delayOf(List<Stage> stages) {
        return stages.stream().mapToDouble(stage -> stage.delay() + stage.lookAhead()).sum();
    }
}
