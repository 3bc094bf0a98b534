package dev.myogate.runtime.files;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Writes maps, lists, arrays of doubles, numbers, flags and text as JSON. It is all ASCII and safe
 * inside a page's script. A number that is not finite becomes null.
 */
public final class Json {
    /** A number that is spelt out already. */
    public record Digits(CharSequence text) {}

    private Json() {}

    public static String of(Object value) {
        StringWriter text = new StringWriter();
        try {
            write(new JsonWriter(text), value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return harmless(text.toString());
    }

    /** Returns a map that keeps its order, from keys and values in turn. */
    public static Map<String, Object> object(Object... keysAndValues) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            map.put(keysAndValues[i].toString(), keysAndValues[i + 1]);
        }
        return map;
    }

    private static void write(JsonWriter out, Object value) throws IOException {
        if (value instanceof Map<?, ?> map) {
            out.beginObject();
            for (Map.Entry<?, ?> entry : map.entrySet()) {
                write(out.name(entry.getKey().toString()), entry.getValue());
            }
            out.endObject();
        } else if (value instanceof Collection<?> list) {
            out.beginArray();
            for (Object element : list) {
                write(out, element);
            }
            out.endArray();
        } else if (value instanceof double[] numbers) {
            write(out, Arrays.stream(numbers).boxed().toList());
        } else if (value instanceof Double number) {
            out.jsonValue(
                    Double.isFinite(number)
                            ? Numbers.value(new StringBuilder(), number).toString()
                            : "null");
        } else if (value instanceof Digits digits) {
            out.jsonValue(digits.text().toString());
        } else if (value instanceof Number || value instanceof Boolean) {
            out.jsonValue(value.toString());
        } else {
            out.value(value.toString());
        }
    }

    /** These characters stand only inside strings, where an escape means the same. */
    private static String harmless(String json) {
        StringBuilder out = new StringBuilder(json.length());
        for (int i = 0; i < json.length(); i++) {
            char c = json.charAt(i);
            if (c > '~' || c == '<') {
                out.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
            } else {
                out.append(c);
            }
        }
        return out.toString();
    }
}
