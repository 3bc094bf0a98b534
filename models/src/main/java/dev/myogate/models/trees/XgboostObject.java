package dev.myogate.models.trees;

import static java.util.Objects.requireNonNull;

import dev.myogate.models.model.Limits;
import dev.myogate.models.model.ModelException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * An object of a JSON or UBJSON file. Its values are objects, strings, numbers, lists, and {@code
 * double[]} for lists of numbers. UBJSON is read here, since a library for it would be several
 * times the size of this module.
 */
final class XgboostObject {
    static final int MAX_DEPTH = 32;

    private final Map<String, Object> members = new HashMap<>();

    /** Reads either encoding. Only UBJSON has a length marker after its opening brace. */
    static XgboostObject parse(byte[] file) {
        boolean binary = file.length > 1 && "iUIlL#".indexOf(file[1]) >= 0;
        ByteBuffer in = ByteBuffer.wrap(file);
        try {
            if ((binary ? new UbjsonParser(in).value(0) : JsonTree.parse(file))
                    instanceof XgboostObject document) {
                return document;
            }
        } catch (BufferUnderflowException e) {
            throw ModelException.truncated();
        }
        throw malformed(in);
    }

    static ModelException malformed(ByteBuffer in) {
        return ModelException.damaged("it is not valid JSON or UBJSON near byte " + in.position());
    }

    void put(String key, Object value) {
        members.put(key, value);
    }

    boolean has(String key) {
        return members.containsKey(key);
    }

    XgboostObject object(String key) {
        return get(key, XgboostObject.class);
    }

    String text(String key) {
        return get(key, String.class);
    }

    double[] numbers(String key) {
        return get(key, double[].class);
    }

    List<XgboostObject> objects(String key) {
        List<?> all =
                members.get(key) instanceof double[] empty && empty.length == 0
                        ? List.of()
                        : get(key, List.class);
        if (!all.stream().allMatch(XgboostObject.class::isInstance)) {
            throw lacks(key);
        }
        return all.stream().map(XgboostObject.class::cast).toList();
    }

    private <T> T get(String key, Class<T> type) {
        Object value = members.get(key);
        if (!type.isInstance(value)) {
            throw lacks(key);
        }
        return type.cast(requireNonNull(value));
    }

    private static ModelException lacks(String key) {
        return new ModelException(
                "this is not a whole XGBoost model: it has no proper \"" + key + "\"",
                "write it with save_model(\"model.json\"), not with dump_model or save_config");
    }

    /** Gathers a list, without boxing one of numbers. */
    static final class Items {
        private final DoubleStream.Builder numbers = DoubleStream.builder();
        private final List<Object> others = new ArrayList<>();

        void add(Object value) {
            if (value instanceof Double number) {
                numbers.add(number);
            } else {
                others.add(value);
            }
        }

        Object build() {
            return others.isEmpty() ? numbers.build().toArray() : others;
        }
    }

    /** Counts objects, lists and strings, which take far more memory than they do of a file. */
    static final class Budget {
        private int spent;

        void spend(int depth) {
            Limits.require(depth, MAX_DEPTH, "levels of nesting");
            Limits.require(++spent, Limits.MAX_VALUES, "objects, lists and strings");
        }
    }
}
