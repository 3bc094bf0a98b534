package dev.myogate.models.trees;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.models.model.ModelException;
import java.nio.ByteBuffer;

/** Reads Universal Binary JSON, which is big-endian. True and false are 1 and 0. */
final class UbjsonParser {
    private static final int ANY_TYPE = -1, UNCOUNTED = -1;

    private final ByteBuffer in;
    private final XgboostObject.Budget budget = new XgboostObject.Budget();

    UbjsonParser(ByteBuffer in) {
        this.in = in;
    }

    Object value(int depth) {
        return value(in.get(), depth);
    }

    private Object value(int marker, int depth) {
        if (marker != '{' && marker != '[' && marker != 'S') {
            return number(marker);
        }
        budget.spend(depth);
        if (marker == 'S') {
            return string();
        }
        int type = takes('$') ? in.get() & 0xFF : ANY_TYPE;
        int count = takes('#') ? length() : UNCOUNTED;
        // These types take no bytes, so a short file could hold any number of them.
        if (type != ANY_TYPE && (count == UNCOUNTED || "TFZ".indexOf(type) >= 0)) {
            throw XgboostObject.malformed(in);
        }
        XgboostObject object = new XgboostObject();
        XgboostObject.Items items = new XgboostObject.Items();
        for (int i = 0; count == UNCOUNTED ? !takes(marker == '{' ? '}' : ']') : i < count; i++) {
            String key = marker == '{' ? string() : null;
            Object value = value(type == ANY_TYPE ? in.get() : type, depth + 1);
            if (key == null) {
                items.add(value);
            } else {
                budget.spend(depth);
                object.put(key, value);
            }
        }
        return marker == '{' ? object : items.build();
    }

    private double number(int marker) {
        return switch (marker) {
            case 'i' -> in.get();
            case 'U', 'C' -> in.get() & 0xFF;
            case 'I' -> in.getShort();
            case 'l' -> in.getInt();
            case 'L' -> (double) in.getLong();
            case 'd' -> in.getFloat();
            case 'D' -> in.getDouble();
            case 'T' -> 1;
            case 'F' -> 0;
            case 'Z' -> Double.NaN;
            default -> throw XgboostObject.malformed(in);
        };
    }

    private String string() {
        byte[] bytes = new byte[length()];
        in.get(bytes);
        return new String(bytes, UTF_8);
    }

    private int length() {
        double length = number(in.get());
        if (length > in.remaining()) {
            throw ModelException.truncated();
        }
        if (!(length >= 0)) {
            throw XgboostObject.malformed(in);
        }
        return (int) length;
    }

    private boolean takes(char marker) {
        boolean found = in.get() == marker;
        in.position(in.position() - (found ? 0 : 1));
        return found;
    }
}
