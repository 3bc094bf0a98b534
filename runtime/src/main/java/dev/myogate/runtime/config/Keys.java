package dev.myogate.runtime.config;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The keys that a table may hold, and the defaults of those that have one. */
record Keys(List<String> names, Map<String, Object> defaults) {
    /** Declares keys without defaults. */
    static Keys of(String... names) {
        return new Keys(List.of(names), Map.of());
    }

    Keys with(String name, Object defaultValue) {
        return and(new Keys(List.of(name), Map.of(name, defaultValue)));
    }

    Keys and(Keys others) {
        Map<String, Object> merged = new LinkedHashMap<>(defaults);
        merged.putAll(others.defaults);
        return new Keys(
                Stream.concat(names.stream(), others.names.stream()).distinct().toList(), merged);
    }
}
