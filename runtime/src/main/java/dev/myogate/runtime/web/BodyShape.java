package dev.myogate.runtime.web;

import dev.myogate.runtime.files.Json;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a request or an answer holds: a media type, and a JSON Schema. */
record BodyShape(String mediaType, Map<String, Object> schema) {
    private static final String JSON = "application/json";

    static final BodyShape NONE = other("");
    static final BodyShape TEXT = other("text/plain");
    static final BodyShape FILE = other("application/octet-stream");

    static final BodyShape STRING = json("type", "string");
    static final BodyShape FLAG = json("type", "boolean");
    static final BodyShape WHOLE = json("type", "integer");
    static final BodyShape NUMBER = json("type", "number");

    /** A number, or null where it is not known. */
    static final BodyShape GAUGE = json("type", List.of("number", "null"));

    /** Returns the shape of a body that is not JSON. */
    static BodyShape other(String mediaType) {
        return new BodyShape(mediaType, Map.of("type", "string"));
    }

    static BodyShape oneOf(String... words) {
        return json("type", "string", "enum", List.of(words));
    }

    static BodyShape listOf(BodyShape item) {
        return json("type", "array", "items", item.schema);
    }

    /** Returns an object whose keys are the user's own names. */
    static BodyShape mapOf(BodyShape value) {
        return json("type", "object", "additionalProperties", value.schema);
    }

    /** Takes names and shapes in turn. A name that ends in {@code ?} may be absent. */
    static BodyShape object(Object... namesAndShapes) {
        Map<String, Object> properties = new LinkedHashMap<>();
        List<String> required = new ArrayList<>();
        for (int i = 0; i < namesAndShapes.length; i += 2) {
            String name = (String) namesAndShapes[i];
            properties.put(name.replace("?", ""), ((BodyShape) namesAndShapes[i + 1]).schema);
            if (!name.endsWith("?")) {
                required.add(name);
            }
        }
        return json("type", "object", "properties", properties, "required", required);
    }

    static BodyShape json(Object... keywordsAndValues) {
        return new BodyShape(JSON, Json.object(keywordsAndValues));
    }

    boolean isJson() {
        return mediaType.equals(JSON);
    }

    boolean isEmpty() {
        return mediaType.isEmpty();
    }
}
