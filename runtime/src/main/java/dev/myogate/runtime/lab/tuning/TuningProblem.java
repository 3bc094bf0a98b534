package dev.myogate.runtime.lab.tuning;

import dev.myogate.kernels.dsp.Stage;
import dev.myogate.models.optimise.Parameter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** How one type of stage is tuned on some material. Any thread may ask for scores. */
interface TuningProblem {
    /** Returns the names of the two scores, where more is better. */
    List<String> objectives();

    List<Parameter> space();

    /** Returns the stage's table for a point of the space. */
    Map<String, Object> table(List<Double> values);

    double[] scores(Stage stage);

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
}
