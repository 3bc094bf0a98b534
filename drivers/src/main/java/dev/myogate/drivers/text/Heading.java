package dev.myogate.drivers.text;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A column's heading: {@code emg (mV)} and {@code emg [mV]} are the channel emg, in millivolts. */
record Heading(String name, String unit) {
    private static final int MAX_LENGTH = 200;
    private static final Pattern WITH_UNIT =
            Pattern.compile("(.*\\S)\\s*[(\\[]([^()\\[\\]]*)[)\\]]");
    private static final Pattern TIME =
            Pattern.compile("(?i)(?:t|time|timestamp|seconds)(?:[_ ](s|sec|ms|us))?");
    private static final Pattern COUNTER =
            Pattern.compile("(?i)|index|sample|sample[_ ]index|counter|frame");

    static Heading parse(String cell) {
        String text =
                cell.substring(0, Math.min(cell.length(), MAX_LENGTH)).replaceAll("\\p{Cc}", " ");
        Matcher matcher = WITH_UNIT.matcher(text);
        return matcher.matches()
                ? new Heading(matcher.group(1), matcher.group(2).strip())
                : new Heading(text, "");
    }

    boolean isTime() {
        return TIME.matcher(name).matches();
    }

    /** Returns whether the column numbers the rows. pandas leaves that heading empty. */
    boolean isCounter() {
        return COUNTER.matcher(name).matches();
    }

    /** Returns the seconds in a time column's unit, or NaN if that is not known. */
    double secondsPerUnit() {
        Matcher matcher = TIME.matcher(name);
        String stated = matcher.matches() && matcher.group(1) != null ? matcher.group(1) : unit;
        return switch (stated.toLowerCase(Locale.ROOT)) {
            case "s", "sec", "seconds" -> 1;
            case "ms" -> 1e-3;
            case "us", "µs" -> 1e-6;
            default -> Double.NaN;
        };
    }
}
