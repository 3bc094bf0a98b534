package dev.myogate.drivers.stream;

import java.util.List;
import java.util.Set;

/**
 * One signal of a stream.
 *
 * @param unit empty if unknown
 * @param fullScale the largest magnitude expected, in that unit
 * @param scale how it is stored as counts
 */
public record Channel(String name, String unit, double fullScale, Scale scale) {
    public static final String NAMING_RULE =
            "give at most "
                    + StreamFormat.MAX_CHANNELS
                    + " different names, none of them empty or *";

    /** Returns whether names keep the {@link #NAMING_RULE}. */
    public static boolean areUsableNames(List<String> names) {
        return names.size() <= StreamFormat.MAX_CHANNELS
                && Set.copyOf(names).size() == names.size()
                && names.stream().noneMatch(name -> name.isBlank() || name.equals("*"));
    }

    /** Returns the name of a channel that has none: ch1, ch2 and so on. */
    public static String defaultName(int index) {
        return "ch" + (index + 1);
    }
}
