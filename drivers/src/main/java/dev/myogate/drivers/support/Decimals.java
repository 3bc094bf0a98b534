package dev.myogate.drivers.support;

import java.util.stream.DoubleStream;

/** Reads decimal numbers, without the suffixes and hexadecimal forms that Java also allows. */
public final class Decimals {
    private static final int EXACT_DIGITS = 15;
    private static final double[] POWERS =
            DoubleStream.iterate(1, power -> 10 * power).limit(EXACT_DIGITS + 1).toArray();

    private Decimals() {}

    /** Returns the number, or NaN if the text is none. */
    public static double parse(String text) {
        long digits = 0;
        int count = 0;
        int point = -1;
        boolean plain = true;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= '0' && c <= '9') {
                digits = 10 * digits + (c - '0');
                count++;
            } else if (c == '.' && point < 0) {
                point = count;
            } else if (c == '-' || c == '+' || c == 'e' || c == 'E') {
                plain &= i == 0 && c == '-';
            } else {
                return Double.NaN;
            }
        }
        if (count == 0) {
            return Double.NaN;
        }
        if (plain && count <= EXACT_DIGITS) {
            // Both numbers are exact, so their quotient is rounded as the JDK would round it.
            double magnitude = digits / POWERS[point < 0 ? 0 : count - point];
            return text.charAt(0) == '-' ? -magnitude : magnitude;
        }
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }
}
