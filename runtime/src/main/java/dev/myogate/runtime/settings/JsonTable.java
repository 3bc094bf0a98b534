package dev.myogate.runtime.settings;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import dev.myogate.drivers.support.InputException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a JSON object as a {@link Table}, so that keys check it as they check a config. */
public final class JsonTable {
    private static final int MAX_DEPTH = 8;

    private JsonTable() {}

    /** Blank text is an empty object, and a key whose value is null is left out. */
    public static Table parse(String text, String name) {
        return parse(text, name, null);
    }

    /** Reads one in which a null at the top stands for {@code none}, unless that is null too. */
    public static Table parse(String text, String name, @Nullable Object none) {
        try (JsonReader in = new JsonReader(new StringReader(text.isBlank() ? "{}" : text))) {
            in.setStrictness(Strictness.STRICT);
            Map<String, Object> values = object(in, 0, none);
            if (in.peek() != JsonToken.END_DOCUMENT) {
                throw new IOException("more follows the object");
            }
            return new Table(name, Path.of(""), "", values);
        } catch (IOException | IllegalStateException | NumberFormatException e) {
            throw new InputException(
                    name, "it is not a JSON object", "write it as {\"key\": \"value\"}");
        }
    }

    private static Map<String, Object> object(JsonReader in, int depth, @Nullable Object none)
            throws IOException {
        Map<String, Object> values = new LinkedHashMap<>();
        for (in.beginObject(); in.hasNext(); ) {
            String key = in.nextName();
            if (in.peek() == JsonToken.NULL) {
                in.nextNull();
                if (none != null) {
                    values.put(key, none);
                }
            } else {
                values.put(key, value(in, depth + 1));
            }
        }
        in.endObject();
        return values;
    }

    private static Object value(JsonReader in, int depth) throws IOException {
        if (depth > MAX_DEPTH) {
            throw new IOException("nested too deep");
        }
        return switch (in.peek()) {
            case BEGIN_OBJECT -> object(in, depth, null);
            case BEGIN_ARRAY -> list(in, depth);
            case BOOLEAN -> in.nextBoolean();
            case NUMBER -> Toml.number(in.nextDouble());
            default -> in.nextString();
        };
    }

    private static List<Object> list(JsonReader in, int depth) throws IOException {
        List<Object> list = new ArrayList<>();
        for (in.beginArray(); in.hasNext(); ) {
            list.add(value(in, depth + 1));
        }
        in.endArray();
        return list;
    }
}
