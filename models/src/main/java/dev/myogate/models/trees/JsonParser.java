package dev.myogate.models.trees;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;

/** Reads JSON as XGBoost writes it, which includes NaN and Infinity. True and false are 1 and 0. */
final class JsonParser {
    private static final int MAX_WORD = 400;

    private final ByteBuffer in;
    private final XgboostObject.Budget budget = new XgboostObject.Budget();

    JsonParser(ByteBuffer in) {
        this.in = in;
    }

    Object value(int depth) {
        byte first = peek();
        if (first != '{' && first != '[' && first != '"') {
            return word();
        }
        budget.spend(depth);
        if (first == '"') {
            return string();
        }
        in.get();
        if (first == '[') {
            XgboostObject.Items items = new XgboostObject.Items();
            members(']', () -> items.add(value(depth + 1)));
            return items.build();
        }
        XgboostObject object = new XgboostObject();
        members(
                '}',
                () -> {
                    budget.spend(depth);
                    String key = string();
                    expect(':');
                    object.put(key, value(depth + 1));
                });
        return object;
    }

    private void members(char end, Runnable member) {
        for (boolean first = true; peek() != end; first = false) {
            if (!first) {
                expect(',');
            }
            member.run();
        }
        in.get();
    }

    /** Leaves escapes as they are: no string that matters has one. */
    private String string() {
        expect('"');
        int start = in.position();
        for (byte next = in.get(); next != '"'; next = in.get()) {
            if (next == '\\') {
                in.get();
            }
        }
        return text(start, in.position() - 1);
    }

    private Double word() {
        int start = in.position();
        byte next;
        do {
            next = in.get();
        } while (next > ' '
                && next != ','
                && next != ']'
                && next != '}'
                && in.position() - start < MAX_WORD);
        in.position(in.position() - 1);
        String word = text(start, in.position());
        try {
            return switch (word) {
                case "true" -> 1.0;
                case "false" -> 0.0;
                case "null" -> Double.NaN;
                default -> Double.parseDouble(word);
            };
        } catch (NumberFormatException e) {
            throw XgboostObject.malformed(in);
        }
    }

    private String text(int from, int to) {
        byte[] bytes = new byte[to - from];
        in.get(from, bytes);
        return new String(bytes, UTF_8);
    }

    private void expect(char wanted) {
        if (peek() != wanted) {
            throw XgboostObject.malformed(in);
        }
        in.get();
    }

    /** Skips white space, and returns the next byte without taking it. */
    private byte peek() {
        byte next;
        do {
            next = in.get();
        } while (Character.isWhitespace(next));
        in.position(in.position() - 1);
        return next;
    }
}
