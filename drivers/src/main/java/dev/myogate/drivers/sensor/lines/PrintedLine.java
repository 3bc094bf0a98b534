package dev.myogate.drivers.sensor.lines;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One line of a sketch's output, as the Arduino serial plotter takes it: numbers between commas,
 * semicolons, tabs or spaces, each perhaps after a label, as in {@code left:512,right:498}. It is
 * filled again for each line, and allocates only to grow.
 */
final class PrintedLine {
    private static final int MAX_LENGTH = 4096;
    private static final int MAX_LABEL = 41;

    private byte[] bytes = new byte[16];
    private int length;
    private LineField[] fields = {};
    private int width;

    /** A value, and where its label lies in the line. */
    private static final class LineField {
        final PrintedNumber number = new PrintedNumber();
        private int labelStart;
        private int labelEnd;
    }

    void clear() {
        length = 0;
        width = 0;
    }

    void append(byte next) {
        if (length == MAX_LENGTH) {
            bytes[0] = '?';
        } else if (length > 0 || !isSpace(next)) {
            bytes = length < bytes.length ? bytes : Arrays.copyOf(bytes, 2 * length);
            bytes[length++] = next;
        }
    }

    /** Becomes the same as another line, with the fields in their printed order. */
    void copy(PrintedLine other) {
        bytes = bytes.length < other.length ? new byte[other.bytes.length] : bytes;
        System.arraycopy(other.bytes, 0, bytes, 0, other.length);
        length = other.length;
        parse();
    }

    /** Finds the fields. There are none if the line is no row of numbers. */
    void parse() {
        while (length > 0 && isSpace(bytes[length - 1])) {
            length--;
        }
        width = 0;
        for (int at = 0; at < length; ) {
            if (isSeparator(bytes[at]) || bytes[at] == '>') {
                at++;
                continue;
            }
            LineField field = nextField();
            int start = readLabel(field, at);
            at = start;
            while (at < length && !isSeparator(bytes[at])) {
                at++;
            }
            if (!field.number.read(bytes, start, at)) {
                width = 0;
                return;
            }
        }
    }

    private LineField nextField() {
        if (width == fields.length) {
            fields = Arrays.copyOf(fields, width + 1);
            fields[width] = new LineField();
        }
        return fields[width++];
    }

    /** Notes the label that begins here, if any, and returns where the value begins. */
    private int readLabel(LineField field, int start) {
        field.labelStart = start;
        field.labelEnd = start;
        if (!isLetter(bytes[start]) && bytes[start] != '_') {
            return start;
        }
        int at = start;
        while (at < length && at - start < MAX_LABEL && isInLabel(bytes[at])) {
            at++;
        }
        if (at == length || (bytes[at] != ':' && bytes[at] != '=')) {
            return start;
        }
        field.labelEnd = at++;
        while (bytes[field.labelEnd - 1] == ' ') {
            field.labelEnd--;
        }
        while (at < length && isSpace(bytes[at])) {
            at++;
        }
        return at;
    }

    private static boolean isSpace(byte b) {
        return b == ' ' || (b >= '\t' && b <= '\r');
    }

    private static boolean isSeparator(byte b) {
        return b == ',' || b == ';' || isSpace(b);
    }

    private static boolean isLetter(byte b) {
        return (b >= 'a' && b <= 'z') || (b >= 'A' && b <= 'Z');
    }

    private static boolean isInLabel(byte b) {
        return isLetter(b) || (b >= '0' && b <= '9') || "_ .()-".indexOf(b) >= 0;
    }

    int length() {
        return length;
    }

    /** Returns how many numbers it holds; 0 if it is no row. */
    int width() {
        return width;
    }

    PrintedNumber number(int field) {
        return fields[field].number;
    }

    /**
     * Puts the fields in the order of some labels, and returns whether it has just those. Where a
     * label is missing or used twice, only the same order will do.
     */
    boolean arrangeAs(List<String> labels) {
        if (labels.size() != width) {
            return false;
        }
        boolean moved = false;
        for (int place = 0; place < width; place++) {
            int found = place;
            while (found < width && !hasLabel(fields[found], labels.get(place))) {
                found++;
            }
            if (found == width) {
                return false;
            }
            LineField field = fields[found];
            fields[found] = fields[place];
            fields[place] = field;
            moved |= found != place;
        }
        return !moved || areDistinct(labels);
    }

    private static boolean areDistinct(List<String> labels) {
        for (int i = 0; i < labels.size(); i++) {
            if (labels.get(i).isEmpty() || labels.indexOf(labels.get(i)) != i) {
                return false;
            }
        }
        return true;
    }

    private boolean hasLabel(LineField field, String label) {
        if (field.labelEnd - field.labelStart != label.length()) {
            return false;
        }
        for (int i = 0; i < label.length(); i++) {
            if (bytes[field.labelStart + i] != label.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    /** Returns a label for each value, empty where it has none. */
    List<String> labels() {
        return IntStream.range(0, width)
                .mapToObj(i -> text(fields[i].labelStart, fields[i].labelEnd))
                .toList();
    }

    String text() {
        return text(0, length);
    }

    private String text(int start, int end) {
        return new String(bytes, start, end - start, ISO_8859_1);
    }
}
