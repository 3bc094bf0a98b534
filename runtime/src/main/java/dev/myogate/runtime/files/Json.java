package dev.myogate.runtime.files;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Writes maps, lists, arrays of doubles, numbers, flags and text as JSON that is safe in a page.
 */
public final class Json {
    private Json() {}

    public static String of(Object value) {
        return append(new StringBuilder(), value).toString();
    }

    /** Returns a map that keeps its order, from keys and values in turn. */
    public static Map<String, Object> object(Object... keysAndValues) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            map.put(keysAndValues[i].toString(), keysAndValues[i + 1]);
        }
        return map;
    }

    private static StringBuilder append(StringBuilder out, Object value) {
        if (value instanceof Map<?, ?> map) {
            out.append('{');
            map.forEach(
                    (key, entry) ->
                            append(append(out, key.toString()).append(':'), entry).append(','));
            return close(out, '}');
        }
        if (value instanceof Collection<?> list) {
            out.append('[');
            list.forEach(element -> append(out, element).append(','));
            return close(out, ']');
        }
        if (value instanceof double[] numbers) {
            out.append('[');
            Arrays.stream(numbers).forEach(number -> append(out, number).append(','));
            return close(out, ']');
        }
        if (value instanceof Double number) {
            return Double.isFinite(number) ? Numbers.value(out, number) : out.append("null");
        }
        return (value instanceof Number || value instanceof Boolean)
                ? out.append(value)
                : out.append(Escaping.json(value.toString()).replace("<", "\\u003c"));
    }

    private static StringBuilder close(StringBuilder out, char bracket) {
        out.setLength(out.length() - (out.charAt(out.length() - 1) == ',' ? 1 : 0));
        return out.append(bracket);
    }
}
