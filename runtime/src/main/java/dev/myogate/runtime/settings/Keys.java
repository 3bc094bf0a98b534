package dev.myogate.runtime.settings;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The keys that a table may hold, and the defaults of those that have one. */
public record Keys(List<String> names, Map<String, Object> defaults) {
    /** Declares keys without defaults. */
    public static Keys of(String... names) {
        return new Keys(List.of(names), Map.of());
    }

    public Keys with(String name, Object defaultValue) {
        return and(new Keys(List.of(name), Map.of(name, defaultValue)));
    }

    public Keys and(Keys others) {
        Map<String, Object> merged = new LinkedHashMap<>(defaults);
        merged.putAll(others.defaults);
        return new Keys(
                Stream.concat(names.stream(), others.names.stream()).distinct().toList(), merged);
    }
}
