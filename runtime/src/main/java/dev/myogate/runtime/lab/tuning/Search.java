package dev.myogate.runtime.lab.tuning;

import dev.myogate.drivers.support.Decimals;
import dev.myogate.models.optimise.Front;
import dev.myogate.models.optimise.Parameter;
import dev.myogate.models.optimise.Trial;
import dev.myogate.runtime.files.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The search for one setting.
 *
 * @param channel whose setting it is, or {@code *}
 * @param chosen an index into the front
 */
public record Search(
        String channel,
        List<String> parameters,
        List<String> objectives,
        List<Trial> trials,
        int chosen) {
    public List<Trial> front() {
        return new Front(trials).points();
    }

    public Trial choice() {
        return front().get(chosen);
    }

    /** Returns it as a table of a profile's provenance. A trial is a line of values and scores. */
    Map<String, Object> toTable(ExportedPoint exported) {
        Map<String, Object> table = new LinkedHashMap<>();
        table.put("channel", channel);
        table.put("columns", String.join(" ", parameters) + " " + String.join(" ", objectives));
        table.put("point", chosen + 1L);
        for (int i = 0; i < objectives.size(); i++) {
            table.put(objectives.get(i), exported.scores().get(i));
        }
        table.put(
                "trials",
                trials.stream()
                        .map(
                                trial ->
                                        Stream.concat(
                                                        trial.values().stream(),
                                                        trial.scores().stream())
                                                .map(
                                                        value ->
                                                                Numbers.value(
                                                                        new StringBuilder(), value))
                                                .collect(Collectors.joining(" ")))
                        .toList());
        return table;
    }

    /** Reads back the trials of such a table, or none if it does not suit the space. */
    static List<Trial> trialsOf(Object table, List<Parameter> space) {
        if (!(table instanceof Map<?, ?> keys && keys.get("trials") instanceof List<?> lines)) {
            return List.of();
        }
        List<Trial> trials = new ArrayList<>();
        int width = space.size();
        for (Object line : lines) {
            List<Double> numbers =
                    Arrays.stream(line.toString().split(" ", -1)).map(Decimals::parse).toList();
            if ((numbers.size() != width && numbers.size() != width + 2)
                    || !numbers.stream().allMatch(Double::isFinite)
                    || IntStream.range(0, width)
                            .anyMatch(
                                    i ->
                                            numbers.get(i) < space.get(i).low()
                                                    || numbers.get(i) > space.get(i).high())) {
                return List.of();
            }
            trials.add(
                    new Trial(numbers.subList(0, width), numbers.subList(width, numbers.size())));
        }
        return trials;
    }
}
