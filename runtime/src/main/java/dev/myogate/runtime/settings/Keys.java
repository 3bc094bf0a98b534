package dev.myogate.runtime.settings;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The keys that a table may hold, in the order that people should see them. */
public record Keys(List<Key<?>> all) {
    public static Keys of(Key<?>... keys) {
        return new Keys(List.of(keys));
    }

    /** Adds keys. One whose name is taken replaces the earlier one. */
    public Keys and(Keys others) {
        Map<String, Key<?>> byName = new LinkedHashMap<>();
        for (Keys keys : List.of(this, others)) {
            for (Key<?> key : keys.all) {
                byName.put(key.name(), key);
            }
        }
        return new Keys(List.copyOf(byName.values()));
    }

    public Keys and(Key<?>... others) {
        return and(of(others));
    }

    public List<String> names() {
        return all.stream().map(Key::name).toList();
    }
}
