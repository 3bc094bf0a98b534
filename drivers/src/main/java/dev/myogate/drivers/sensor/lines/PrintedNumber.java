package dev.myogate.drivers.sensor.lines;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.myogate.drivers.support.Decimals;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A number with its text, which it does not copy. Only one with an exponent or over 15 digits costs
 * an allocation.
 */
final class PrintedNumber {
    private static final int EXACT_DIGITS = 15;
    private static final double[] POWERS =
            DoubleStream.iterate(1, power -> 10 * power).limit(EXACT_DIGITS + 1).toArray();

    /** What an Arduino prints for a float that is none. */
    private static final List<String> MISSING = List.of("nan", "inf", "-inf", "ovf");

    private static final byte[] NO_TEXT = {};

    private byte[] bytes = NO_TEXT;
    private int start;
    private int end;

    /** NaN where the sketch printed that it has none. */
    double value;

    /** How many digits follow the decimal point. */
    int decimals;

    /** Returns whether the text is a number, or says that there is none. */
    boolean read(byte[] text, int from, int to) {
        bytes = text;
        start = from;
        end = to;
        boolean negative = from < to && text[from] == '-';
        long digits = 0;
        int count = 0;
        int point = -1;
        int at = negative || (from < to && text[from] == '+') ? from + 1 : from;
        for (; at < to; at++) {
            if (text[at] >= '0' && text[at] <= '9') {
                digits = 10 * digits + (text[at] - '0');
                count++;
            } else if (text[at] == '.' && point < 0) {
                point = count;
            } else {
                break;
            }
        }
        decimals = point < 0 ? 0 : count - point;
        value = Double.NaN;
        if (count == 0) {
            return isMissing();
        }
        if (at == to && count <= EXACT_DIGITS) {
            value = (negative ? -1.0 : 1.0) * digits / POWERS[decimals];
        } else if (at == to || text[at] == 'e' || text[at] == 'E') {
            value = Decimals.parse(new String(text, from, to - from, ISO_8859_1));
        }
        return !Double.isNaN(value);
    }

    private boolean isMissing() {
        for (int i = 0; i < MISSING.size(); i++) {
            String word = MISSING.get(i);
            boolean same = word.length() == length();
            for (int at = 0; same && at < length(); at++) {
                same = Character.toLowerCase((char) bytes[start + at]) == word.charAt(at);
            }
            if (same) {
                return true;
            }
        }
        return false;
    }

    int length() {
        return end - start;
    }

    /** Reads a part of another number's text. */
    boolean readPart(PrintedNumber whole, int from, int to) {
        return read(whole.bytes, whole.start + from, whole.start + to);
    }

    /** Reads another number's text with one more character, using room that is long enough. */
    boolean readWith(PrintedNumber other, int at, char inserted, byte[] room) {
        System.arraycopy(other.bytes, other.start, room, 0, at);
        room[at] = (byte) inserted;
        System.arraycopy(other.bytes, other.start + at, room, at + 1, other.length() - at);
        return read(room, 0, other.length() + 1);
    }

    /** Returns whether it begins as programs print numbers: with a digit, and no needless zero. */
    boolean isWellFormed() {
        int first = bytes[start] == '-' ? start + 1 : start;
        return isDigit(first) && !(bytes[first] == '0' && isDigit(first + 1)) && isDigit(end - 1);
    }

    boolean endsInZero() {
        return bytes[end - 1] == '0';
    }

    private boolean isDigit(int at) {
        return at < end && bytes[at] >= '0' && bytes[at] <= '9';
    }
}
