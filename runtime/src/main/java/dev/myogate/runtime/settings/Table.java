package dev.myogate.runtime.settings;

import static dev.myogate.drivers.support.InputException.quote;
import static dev.myogate.kernels.dsp.PlainNumber.plain;
import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.support.InputException;
import dev.myogate.kernels.dsp.ParameterException;
import dev.myogate.kernels.dsp.Range;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * One table of a config. Values are read through their {@link Key}, and a wrong one is refused with
 * its file and key.
 *
 * @param file the file's name, for messages
 * @param folder what relative paths start from
 * @param name the table's name, for messages; empty at the top of a file
 */
public record Table(String file, Path folder, String name, Map<String, Object> values) {

    /** Refuses any key but these, and returns the table with their defaults filled in. */
    public Table expect(Keys keys) {
        List<String> known = keys.names();
        for (String key : values.keySet()) {
            if (!known.contains(key)) {
                throw error(
                        key.matches("[\\w-]{1,40}") ? key : quote(key),
                        "unknown key",
                        Spelling.remedy(key, known));
            }
        }
        Map<String, Object> filled = new LinkedHashMap<>();
        for (Key<?> key : keys.all()) {
            if (key.filledIn()) {
                filled.put(key.name(), requireNonNull(key.defaultValue()));
            }
        }
        filled.putAll(values);
        return new Table(file, folder, name, filled);
    }

    public Table named(String other) {
        return new Table(file, folder, other, values);
    }

    public Table with(String key, Object value) {
        Map<String, Object> changed = new LinkedHashMap<>(values);
        changed.put(key, value);
        return new Table(file, folder, name, changed);
    }

    public Table without(String... keys) {
        Map<String, Object> changed = new LinkedHashMap<>(values);
        Arrays.stream(keys).forEach(changed::remove);
        return new Table(file, folder, name, changed);
    }

    public boolean has(String key) {
        return values.containsKey(key);
    }

    public boolean has(Key<?> key) {
        return has(key.name());
    }

    /** Returns whether a key's value, or else its default, is this word. */
    public boolean holds(Key<?> key, Object word) {
        return word.equals(values.getOrDefault(key.name(), key.defaultValue()));
    }

    public boolean isAuto(Key<?> key) {
        return holds(key, Key.AUTO);
    }

    /** Returns a key's value or else its default, checked against the key's type and range. */
    public <T> T get(Key<T> key) {
        Object implied = key.defaultValue();
        return key.type()
                .read(has(key) || implied == null ? this : with(key.name(), implied), key.name());
    }

    /**
     * Returns {@code otherwise} if the key has no value, or has one of its words, such as "auto".
     */
    public <T> T get(Key<T> key, T otherwise) {
        Object value = values.getOrDefault(key.name(), key.defaultValue());
        return value == null || key.words().contains(value) ? otherwise : get(key);
    }

    /** Returns a number that another setting bounds. */
    public <N extends Number> N atMost(Key<N> key, double max) {
        N number = get(key);
        if (number.doubleValue() > max) {
            throw error(
                    key,
                    plain(number.doubleValue()) + " is out of range",
                    "set it to " + plain(max) + " or less");
        }
        return number;
    }

    /**
     * Returns the place of a key's text among choices that no declaration can know, such as a
     * model's classes.
     */
    public int indexAmong(Key<String> key, List<String> choices) {
        return (has(key) ? with(key.name(), get(key)) : this).indexAmong(key.name(), choices);
    }

    int indexAmong(String key, List<String> choices) {
        if (!has(key)) {
            throw error(key, "the key is missing", "add it; " + Spelling.remedy("", choices));
        }
        String text = new ValueType.QuotedText().read(this, key);
        if (!choices.contains(text)) {
            throw error(key, quote(text) + " is unknown", Spelling.remedy(text, choices));
        }
        return choices.indexOf(text);
    }

    /** Returns the table with a path made absolute, if it is given. */
    public Table located(Key<Path> key) {
        return has(key) ? with(key.name(), get(key).toString()) : this;
    }

    public Table table(String key) {
        if (value(key) instanceof Map<?, ?> map) {
            return child(key, map);
        }
        throw error(
                key, "this is not a single table", "head it [" + key + "], with single brackets");
    }

    public Table tableOrEmpty(String key) {
        return has(key) ? table(key) : child(key, Map.of());
    }

    List<Table> tables(String key) {
        if (value(key) instanceof List<?> list && list.stream().allMatch(Map.class::isInstance)) {
            return list.stream().map(element -> child(key, (Map<?, ?>) element)).toList();
        }
        throw error(
                key,
                "this is not a list of tables",
                "head each one [[" + key + "]], with double brackets");
    }

    private Table child(String key, Map<?, ?> map) {
        Map<String, Object> entries = new LinkedHashMap<>();
        map.forEach((inner, value) -> entries.put(inner.toString(), value));
        return new Table(file, folder, key, entries);
    }

    /** Builds something from this table's values, and lays a kernel's refusal at the right key. */
    public <T> T build(Supplier<T> builder) {
        try {
            return builder.get();
        } catch (ParameterException e) {
            throw refusal(e);
        }
    }

    void require(String key, double value, Range range) {
        try {
            range.require(key, value);
        } catch (ParameterException e) {
            throw refusal(e);
        }
    }

    private InputException refusal(ParameterException e) {
        return error(e.key(), String.valueOf(e.getMessage()), e.remedy());
    }

    public InputException error(Key<?> key, String cause, String remedy) {
        return error(key.name(), cause, remedy);
    }

    public InputException error(String key, String cause, String remedy) {
        return new InputException(
                file + ": " + (name.isEmpty() ? key : name + "." + key), cause, remedy);
    }

    InputException wrong(String key, String expected, String remedy) {
        Object value = value(key);
        String shown = value instanceof Number ? value.toString() : quote(value.toString());
        return error(key, shown + " is not " + expected, remedy);
    }

    Object value(String key) {
        Object value = values.get(key);
        if (value == null) {
            throw error(key, "the key is missing", "add it: it has no default");
        }
        return value;
    }
}
