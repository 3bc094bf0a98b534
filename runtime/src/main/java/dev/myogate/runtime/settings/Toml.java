package dev.myogate.runtime.settings;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.support.InputException;
import io.github.wasabithumb.jtoml.JToml;
import io.github.wasabithumb.jtoml.except.TomlException;
import io.github.wasabithumb.jtoml.except.parse.TomlLocalParseException;
import io.github.wasabithumb.jtoml.key.TomlKey;
import io.github.wasabithumb.jtoml.option.JTomlOption;
import io.github.wasabithumb.jtoml.option.JTomlOptions;
import io.github.wasabithumb.jtoml.option.prop.IndentationPolicy;
import io.github.wasabithumb.jtoml.option.prop.LineSeparator;
import io.github.wasabithumb.jtoml.value.TomlValue;
import io.github.wasabithumb.jtoml.value.array.TomlArray;
import io.github.wasabithumb.jtoml.value.primitive.TomlPrimitive;
import io.github.wasabithumb.jtoml.value.table.TomlTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Converts between TOML text and maps, lists, strings, numbers and booleans. */
public final class Toml {
    private static final int MAX_DEPTH = 16;

    /** How much may be parsed again in search of a fault's line. */
    private static final int SEARCH_CHARS = 1 << 22;

    private static final JToml LIBRARY =
            JToml.jToml(
                    JTomlOptions.builder()
                            .set(JTomlOption.INDENTATION, IndentationPolicy.NONE)
                            .set(JTomlOption.LINE_SEPARATOR, LineSeparator.LF)
                            .set(JTomlOption.WRITE_EMPTY_TABLES, true)
                            .build());

    /** A date or time, which no key of ours takes. */
    private record Moment(TomlPrimitive value) {
        @Override
        public String toString() {
            return value.asString();
        }
    }

    private Toml() {}

    /** Parses text. A whole number is a Long however it was written, so 20 and 20.0 are equal. */
    public static Map<String, Object> parse(String text, String file) {
        String remedy = "write TOML: a key = value a line, with text in double quotes";
        try {
            return toMap(LIBRARY.readFromString(text), file, 0);
        } catch (TomlException e) {
            String cause =
                    e instanceof TomlLocalParseException local
                            ? local.getRawMessage()
                            : e.getMessage();
            throw new InputException(
                    file + faultyLine(text), "it is not valid TOML: " + cause, remedy);
        } catch (StackOverflowError e) {
            throw tooDeep(file);
        }
    }

    /**
     * Names the line after the longest beginning that parses. The library's own line numbers are up
     * to one out either way, and some of its errors have none.
     */
    private static String faultyLine(String text) {
        int end = text.length();
        for (int budget = SEARCH_CHARS; budget > 0; budget -= end) {
            end = text.lastIndexOf('\n', end - 2) + 1;
            try {
                LIBRARY.readFromString(text.substring(0, end));
                return ": line " + (text.substring(0, end).lines().count() + 1);
            } catch (TomlException e) {
                // The fault begins earlier.
            }
        }
        return "";
    }

    private static InputException tooDeep(String file) {
        return new InputException(
                file,
                "tables or lists are nested more than " + MAX_DEPTH + " deep",
                "flatten them");
    }

    private static Map<String, Object> toMap(TomlTable table, String file, int depth) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (TomlKey key : table.keys(false)) {
            map.put(key.get(0), toJava(requireNonNull(table.get(key)), file, depth + 1));
        }
        return map;
    }

    private static Object toJava(TomlValue value, String file, int depth) {
        if (depth > MAX_DEPTH) {
            throw tooDeep(file);
        }
        if (value.isTable()) {
            return toMap(value.asTable(), file, depth);
        }
        if (value.isArray()) {
            List<Object> list = new ArrayList<>();
            value.asArray().forEach(element -> list.add(toJava(element, file, depth + 1)));
            return list;
        }
        TomlPrimitive primitive = value.asPrimitive();
        if (primitive.isInteger()) {
            return primitive.asLong();
        }
        if (primitive.isFloat()) {
            return number(primitive.asDouble());
        }
        if (primitive.isBoolean()) {
            return primitive.asBoolean();
        }
        return primitive.isString() ? primitive.asString() : new Moment(primitive);
    }

    /** Returns a Long for a whole number, and otherwise a Double. */
    static Object number(double number) {
        if (number == Math.rint(number) && Math.abs(number) < 1e15) {
            return (long) number;
        }
        return number;
    }

    public static String write(Map<String, Object> map) {
        return LIBRARY.writeToString(toToml(map).asTable());
    }

    private static TomlValue toToml(Object value) {
        if (value instanceof Map<?, ?> map) {
            TomlTable table = TomlTable.create();
            map.forEach((key, entry) -> table.put(TomlKey.literal(key.toString()), toToml(entry)));
            return table;
        }
        if (value instanceof List<?> list) {
            TomlArray array = TomlArray.create();
            list.forEach(element -> array.add(toToml(element)));
            return array;
        }
        if (value instanceof Long number) {
            return TomlPrimitive.of(number.longValue());
        }
        if (value instanceof Double number) {
            return TomlPrimitive.of(number.doubleValue());
        }
        if (value instanceof Boolean flag) {
            return TomlPrimitive.of(flag.booleanValue());
        }
        return value instanceof Moment moment ? moment.value() : TomlPrimitive.of(value.toString());
    }
}
