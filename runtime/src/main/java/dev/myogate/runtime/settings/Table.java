package dev.myogate.runtime.settings;

import static dev.myogate.drivers.support.InputException.quote;
import static dev.myogate.kernels.dsp.PlainNumber.plain;

import dev.myogate.drivers.support.InputException;
import dev.myogate.kernels.dsp.ParameterException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * One table of a config. Every getter checks its value, and names file and key if it is wrong.
 *
 * @param file the file's name, for messages
 * @param folder what relative paths start from
 * @param name the table's name, for messages; empty at the top of a file
 */
public record Table(String file, Path folder, String name, Map<String, Object> values) {
    private static final Pattern DURATION =
            Pattern.compile("\\s*(\\d{1,9}(?:\\.\\d{0,9})?|\\.\\d{1,9})\\s*(ms|s|min|h)\\s*");

    /** Refuses any key but these, and returns the table with their defaults filled in. */
    public Table expect(Keys keys) {
        for (String key : values.keySet()) {
            if (!keys.names().contains(key)) {
                throw error(
                        key.matches("[\\w-]{1,40}") ? key : quote(key),
                        "unknown key",
                        Spelling.remedy(key, keys.names()));
            }
        }
        Map<String, Object> filled = new LinkedHashMap<>(keys.defaults());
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

    public boolean isAuto(String key) {
        return "auto".equals(values.get(key));
    }

    public double number(String key) {
        if (get(key) instanceof Number number && Double.isFinite(number.doubleValue())) {
            return number.doubleValue();
        }
        throw wrong(key, "a number", "write a plain number, without quotes or a unit");
    }

    /** Returns a number, or NaN for "auto". */
    public double numberOrNaN(String key) {
        return isAuto(key) ? Double.NaN : number(key);
    }

    public double number(String key, double min, double max) {
        double number = number(key);
        return build(
                () -> {
                    ParameterException.requireRange(key, number, min, max);
                    return number;
                });
    }

    public int integer(String key) {
        return integer(key, -Integer.MAX_VALUE, Integer.MAX_VALUE);
    }

    public int integer(String key, int min, int max) {
        if (!(get(key) instanceof Long)) {
            throw wrong(key, "a whole number", "write one, without quotes or a unit");
        }
        return (int) number(key, min, max);
    }

    /** Returns a length in samples. A duration above zero is never less than one sample. */
    public int length(String key, double rateHz) {
        if (get(key) instanceof Long) {
            return integer(key, 0, Integer.MAX_VALUE);
        }
        Matcher duration = DURATION.matcher(get(key).toString());
        if (!duration.matches()) {
            throw wrong(
                    key,
                    "a length",
                    "write a whole number of samples, or a time such as \"150 ms\"");
        }
        int seconds = Map.of("min", 60, "h", 3600).getOrDefault(duration.group(2), 1);
        double samples =
                Double.parseDouble(duration.group(1))
                        * rateHz
                        * seconds
                        / (duration.group(2).equals("ms") ? 1000 : 1);
        return (int)
                Math.min(Integer.MAX_VALUE, Math.max(samples > 0 ? 1 : 0, Math.round(samples)));
    }

    public int lengthOr(String key, double rateHz, int automatic) {
        return isAuto(key) ? automatic : length(key, rateHz);
    }

    public boolean flag(String key) {
        if (get(key) instanceof Boolean flag) {
            return flag;
        }
        throw wrong(key, "true or false", "write one of them, without quotes");
    }

    /** Returns a flag that is off unless it is given. */
    public boolean isOn(String key) {
        return has(key) && flag(key);
    }

    public <T extends Number> T oneOf(String key, List<T> choices) {
        double number = number(key);
        return choices.stream()
                .filter(choice -> choice.doubleValue() == number)
                .findFirst()
                .orElseThrow(
                        () ->
                                error(
                                        key,
                                        plain(number) + " is not possible",
                                        "choose from "
                                                + choices.stream()
                                                        .map(Object::toString)
                                                        .collect(Collectors.joining(", "))));
    }

    public List<Integer> integers(String key) {
        if (get(key) instanceof List<?> list
                && !list.isEmpty()
                && list.stream()
                        .allMatch(
                                each -> each instanceof Long whole && Math.abs(whole) < 1 << 20)) {
            return list.stream().map(each -> ((Long) each).intValue()).toList();
        }
        throw wrong(key, "a list of whole numbers", "write it as [1, 2]");
    }

    public double[] numbers(String key) {
        if (get(key) instanceof List<?> list && list.stream().allMatch(Number.class::isInstance)) {
            return list.stream().mapToDouble(each -> ((Number) each).doubleValue()).toArray();
        }
        throw wrong(key, "a list of numbers", "write it as [0.25, 0.5]");
    }

    public String textOrEmpty(String key) {
        return has(key) ? text(key) : "";
    }

    public String text(String key) {
        if (get(key) instanceof String text) {
            return text;
        }
        throw wrong(key, "text", "put it in double quotes");
    }

    public String choice(String key, Collection<String> choices) {
        if (!has(key)) {
            throw error(key, "the key is missing", "add it; " + Spelling.remedy("", choices));
        }
        String text = text(key);
        if (!choices.contains(text)) {
            throw error(key, quote(text) + " is unknown", Spelling.remedy(text, choices));
        }
        return text;
    }

    /** Returns the constant whose name, in lower case, is given. */
    public <E extends Enum<E>> E choice(String key, Class<E> type) {
        List<String> names =
                Arrays.stream(type.getEnumConstants())
                        .map(each -> each.name().toLowerCase(Locale.ROOT))
                        .toList();
        return type.getEnumConstants()[names.indexOf(choice(key, names))];
    }

    /** Returns a path that no longer depends on the working directory. */
    public Path path(String key) {
        try {
            return folder.resolve(text(key)).toAbsolutePath();
        } catch (InvalidPathException e) {
            throw wrong(
                    key,
                    "a file name that this system can use",
                    "rename the file, or run in a UTF-8 locale");
        }
    }

    public List<String> texts(String key) {
        if (get(key) instanceof List<?> list && list.stream().allMatch(String.class::isInstance)) {
            return list.stream().map(Object::toString).toList();
        }
        throw wrong(key, "a list of names", "write it as [\"first\", \"second\"]");
    }

    public Table table(String key) {
        if (get(key) instanceof Map<?, ?> map) {
            return child(key, map);
        }
        throw error(
                key, "this is not a single table", "head it [" + key + "], with single brackets");
    }

    public Table tableOrEmpty(String key) {
        return has(key) ? table(key) : child(key, Map.of());
    }

    public List<Table> tables(String key) {
        if (get(key) instanceof List<?> list && list.stream().allMatch(Map.class::isInstance)) {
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
            throw error(e.key(), String.valueOf(e.getMessage()), e.remedy());
        }
    }

    public InputException error(String key, String cause, String remedy) {
        return new InputException(
                file + ": " + (name.isEmpty() ? key : name + "." + key), cause, remedy);
    }

    private InputException wrong(String key, String expected, String remedy) {
        Object value = get(key);
        String shown = value instanceof Number ? value.toString() : quote(value.toString());
        return error(key, shown + " is not " + expected, remedy);
    }

    private Object get(String key) {
        Object value = values.get(key);
        if (value == null) {
            throw error(key, "the key is missing", "add it: it has no default");
        }
        return value;
    }
}
