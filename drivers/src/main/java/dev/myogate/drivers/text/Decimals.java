package dev.myogate.drivers.text;

/** Reads decimal numbers, without the suffixes and hexadecimal forms that Java also allows. */
public final class Decimals {
    private Decimals() {}

    /** Returns the number, or NaN if the text is none. */
    public static double parse(String text) {
        if (text.isEmpty()) {
            return Double.NaN;
        }
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if ((c < '0' || c > '9') && "+-.eE".indexOf(c) < 0) {
                return Double.NaN;
            }
        }
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }
}
