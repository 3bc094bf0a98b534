package dev.myogate.runtime.learn;

import dev.myogate.models.statistics.Median;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The levels of rest and of full effort, from the cues that asked for it. */
final class EffortLevels {
    private final List<Double> rests = new ArrayList<>();
    private final Map<String, Double> fulls = new TreeMap<>();

    void add(Movements movements) {
        if (Double.isFinite(movements.restLevel)) {
            rests.add(movements.restLevel);
        }
        movements.all().stream()
                .filter(movement -> movement.cue().full())
                .forEach(
                        movement ->
                                fulls.merge(movement.cue().label(), movement.level(), Math::max));
    }

    /** Returns the keys of an {@code [effort]} table; none if no full effort rose above rest. */
    Map<String, Object> table() {
        double rest = Median.of(rests);
        Map<String, Double> risen = new TreeMap<>(fulls);
        risen.values().removeIf(level -> !(level > rest));
        return risen.isEmpty()
                ? Map.of()
                : new TreeMap<>(
                        Map.of(
                                "rest",
                                rest,
                                "full",
                                Collections.max(risen.values()),
                                "by_gesture",
                                risen));
    }
}
