package dev.myogate.runtime.learn;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.config.ModelFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** One value of a regressor: 1 at the full effort of one gesture, and -1 at that of another. */
public record ControlAxis(String positive, String negative) {
    private static final int MAX_AXES = 4;

    /** Reads names such as {@code open:close}. */
    public static List<ControlAxis> of(List<String> names, String place) {
        List<ControlAxis> axes = new ArrayList<>();
        for (String name : names) {
            String[] ends = name.split(":", -1);
            if (ends.length != 2
                    || ends[0].isBlank()
                    || ends[1].isBlank()
                    || !ModelFile.isValueName(name)) {
                throw new InputException(
                        place,
                        quote(name) + " does not name two gestures",
                        "write each axis as open:close, in names " + ModelFile.VALUE_NAMING);
            }
            axes.add(new ControlAxis(ends[0].strip(), ends[1].strip()));
        }
        List<String> gestures = gestures(axes);
        if (axes.size() > MAX_AXES
                || Set.copyOf(gestures).size() < gestures.size()
                || gestures.contains(Cue.REST)) {
            throw new InputException(
                    place,
                    "these axes cannot be used",
                    "give up to " + MAX_AXES + ", name each gesture once, and leave out rest");
        }
        return axes;
    }

    public static List<String> gestures(List<ControlAxis> axes) {
        return axes.stream().flatMap(axis -> Stream.of(axis.positive, axis.negative)).toList();
    }

    public String name() {
        return positive + ":" + negative;
    }

    /** Returns a gesture's direction along it, or 0. */
    public int direction(String gesture) {
        return gesture.equals(positive) ? 1 : gesture.equals(negative) ? -1 : 0;
    }
}
