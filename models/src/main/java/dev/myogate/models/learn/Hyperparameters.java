package dev.myogate.models.learn;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A point of a grid search. */
public record Hyperparameters(Map<String, Double> values) {
    static List<Hyperparameters> grid(String name, double... choices) {
        return cross(List.of(new Hyperparameters(Map.of())), name, choices);
    }

    /** Returns every point of a grid with every choice for one more setting. */
    static List<Hyperparameters> cross(List<Hyperparameters> grid, String name, double... choices) {
        return grid.stream()
                .flatMap(
                        point ->
                                Arrays.stream(choices).mapToObj(choice -> point.with(name, choice)))
                .toList();
    }

    private Hyperparameters with(String name, double value) {
        Map<String, Double> more = new LinkedHashMap<>(values);
        more.put(name, value);
        return new Hyperparameters(more);
    }

    double number(String name) {
        return requireNonNull(values.get(name), name);
    }

    int integer(String name) {
        return (int) number(name);
    }

    @Override
    public String toString() {
        return values.entrySet().stream()
                .map(
                        entry ->
                                entry.getKey()
                                        + " "
                                        + BigDecimal.valueOf(entry.getValue())
                                                .stripTrailingZeros()
                                                .toPlainString())
                .collect(Collectors.joining(", "));
    }
}
