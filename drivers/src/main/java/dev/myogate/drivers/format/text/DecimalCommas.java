package dev.myogate.drivers.format.text;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells whether cells such as {@code 512,498} are one fraction or two whole numbers. */
enum DecimalCommas {
    SURE,
    /** The digits would suit fractions, and a heading must decide. */
    POSSIBLE,
    UNLIKELY,
    IMPOSSIBLE;

    private static final Pattern ONE_NUMBER =
            Pattern.compile("[-+]?\\d+(?:,\\d+(?:[eE][-+]?\\d+)?)?");

    /**
     * No whole number is printed as 05, unless both are padded; nor as -0, nor with an exponent.
     */
    private static final Pattern FRACTION =
            Pattern.compile("-0,.*|[-+]?(?:0|[1-9]\\d*),0\\d.*|.*[eE].*");

    private static final Pattern PADDED = Pattern.compile("[-+]?0\\d.*");

    /** Among this many fractions, one nearly always begins with a zero. */
    private static final int ENOUGH = 40;

    static DecimalCommas in(List<String> cells) {
        List<String> tails =
                cells.stream()
                        .filter(cell -> cell.contains(","))
                        .map(cell -> cell.substring(cell.indexOf(',') + 1))
                        .toList();
        // A few rows may be damaged.
        long odd = cells.stream().filter(cell -> !ONE_NUMBER.matcher(cell).matches()).count();
        if (tails.isEmpty()
                || odd > cells.size() / 50
                || cells.stream().filter(PADDED.asMatchPredicate()).count() > cells.size() / 50) {
            return IMPOSSIBLE;
        }
        if (cells.stream().filter(FRACTION.asMatchPredicate()).count() > cells.size() / 200) {
            return SURE;
        }
        long changes =
                IntStream.range(1, tails.size())
                        .filter(i -> !tails.get(i).equals(tails.get(i - 1)))
                        .count();
        // Tenths, halves and quarters never begin with a zero and another digit.
        boolean coarse = tails.stream().allMatch(tail -> tail.matches("\\d|\\d*50*"));
        boolean oftenWhole = tails.size() < 0.95 * cells.size();
        // Nor need the fractions of a signal that stays between 1.4 and 1.9.
        boolean small =
                cells.stream().map(cell -> cell.replaceFirst(",.*", "")).distinct().count() <= 2
                        && changes > 0;
        return cells.size() < ENOUGH
                        || small
                        || oftenWhole
                        || (coarse && changes > tails.size() / 4)
                ? POSSIBLE
                : UNLIKELY;
    }
}
