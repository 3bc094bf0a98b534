package dev.myogate.drivers.sensor.discover;

import java.util.List;

/** Lists types of sensor in a sentence. */
public final class Alternatives {
    private Alternatives() {}

    /** Returns "a, b or c". */
    public static String of(List<String> names) {
        int last = names.size() - 1;
        return last < 1
                ? String.join("", names)
                : String.join(", ", names.subList(0, last)) + " or " + names.get(last);
    }
}
