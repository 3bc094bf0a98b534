package dev.myogate.drivers.format.text;

import dev.myogate.drivers.support.Decimals;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells what a cell of text holds. */
public final class Cells {
    static final double SECONDS_PER_DAY = 86_400;

    private static final Pattern MISSING =
            Pattern.compile(
                    "(?i)[-+]?(?:nan|inf|infinity)|na|#?n/a|null|ovf|#[\\p{L}/0]{3,12}[!?]");
    private static final String DATE = "\\d{1,4}[-/.]\\d{1,2}[-/.]\\d{1,4}";
    private static final Pattern DATE_ALONE =
            Pattern.compile("\\d{4}[-/.]\\d\\d[-/.]\\d\\d|\\d\\d?[-/.]\\d\\d?[-/.]\\d{4}");
    private static final Pattern CLOCK =
            Pattern.compile(
                    "(?i)(?:"
                            + DATE
                            + "[ T_]+)?(?:(\\d{1,3}):)?(\\d\\d?):(\\d\\d(?:[.,]\\d{1,9})?) ?(?:([ap])m|z|[-+]\\d\\d:?\\d\\d)?");
    private static final Pattern WORDS = Pattern.compile("(?s)[^\\p{N}]*\\p{L}.*|[^\\p{N}]+");

    private Cells() {}

    /** Returns a cell's number, with either decimal mark and either minus sign, or NaN. */
    public static double number(String cell) {
        double value = Decimals.parse(cell);
        return Double.isNaN(value) && !cell.endsWith(",")
                ? Decimals.parse(cell.replace(',', '.').replace('\u2212', '-'))
                : value;
    }

    static boolean isNumber(String cell) {
        return !Double.isNaN(number(cell));
    }

    /**
     * Returns whether a cell says that its value is missing, as NaN or a spreadsheet's error do.
     */
    static boolean saysMissing(String cell) {
        return MISSING.matcher(cell).matches();
    }

    /**
     * Returns a clock time's seconds since midnight, or NaN. Its date is ignored, whatever its
     * order.
     */
    static double clock(String cell) {
        Matcher time = CLOCK.matcher(cell);
        if (!time.matches()) {
            return Double.NaN;
        }
        int hours = time.group(1) == null ? 0 : Integer.parseInt(time.group(1));
        if (time.group(4) != null) {
            hours = hours % 12 + (time.group(4).equalsIgnoreCase("p") ? 12 : 0);
        }
        return 3600 * hours + 60 * Integer.parseInt(time.group(2)) + number(time.group(3));
    }

    static boolean isClock(String cell) {
        return CLOCK.matcher(cell).matches();
    }

    /** Returns whether a cell is a word or a date, rather than a number gone wrong. */
    static boolean isWords(String cell) {
        return WORDS.matcher(cell).matches() || DATE_ALONE.matcher(cell).matches();
    }

    static boolean isValue(String cell) {
        return isNumber(cell) || saysMissing(cell) || isClock(cell);
    }
}
