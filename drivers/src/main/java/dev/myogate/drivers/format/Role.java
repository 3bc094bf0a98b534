package dev.myogate.drivers.format;

import java.util.Locale;
import java.util.regex.Pattern;

/** What a column or signal is. */
public enum Role {
    SIGNAL("a signal"),
    OTHER_SENSOR("not a muscle"),
    STILL("constant, or nearly"),
    AUXILIARY("auxiliary"),
    TIME("a time"),
    COUNTER("a counter"),
    LABEL("a label"),
    UNUSED("unused");

    private static final Pattern MUSCLE = Pattern.compile("\\b(?:[sr]?emg|exg)\\b");
    private static final Pattern TIMES =
            Pattern.compile(
                    "[tx]|(?:m|milli ?|micro ?)?secs?|seconds|min|ms|millis|micros|zeit|temps|tiempo|tempo|date|.*\\b(?:time|times|timestamps?|datetime|elapsed)\\b.*");
    private static final Pattern COUNTERS =
            Pattern.compile(
                    "n|no|nr|idx|index|samples?|(?:sub )?frames?|n ?seq|seq|sequence|row|unnamed|.*\\b(?:counter|index)|(?:sample|packet|package|frame) (?:index|idx|id|no|nr|num|number|count)");
    private static final Pattern LABELS =
            Pattern.compile(
                    "di|do|id|(?:.* )?(?:labels?|class|gesture|markers?|events?|trigger|annotations?|(?:re)?stimulus|(?:re)?repetition|trial|subject|session|target|activity|comments?|notes?)(?: channel| id| name)?|digital\\b.*");

    /** These are other sensors even if they are given in millivolts. */
    private static final Pattern SURE_SENSORS =
            Pattern.compile(
                    ".*\\b(?:accel\\w*|gyr\\w*|magnet\\w*|gonio\\w*|force|torque|v?batt\\w*|vbat|\\w*glove|temperature|foot ?switch|load ?cell|pressure)\\b.*");

    private static final Pattern SENSORS =
            Pattern.compile(
                    ".*\\b(?:acc[xyz]?|(?:ac|gy|mag) ?[xyz]|mag (?:cal|uncal)|quat\\w*|angles?|status|sync|switch|xyz|imu|euler|roll|pitch|yaw|orientation|inclin\\w*|moment|fsr|rssi|humidity|bat|vcc|checksum|crc)\\b.*|[agmqf] ?[xyz]|q ?w|cop ?[xyz]?");
    private static final Pattern SENSOR_UNITS =
            Pattern.compile(
                    "m?g|m/s.*|(?:deg|°|rad).*|dps|n|n[.* ]?m+|[cm]m|kgf?|lb[sf]?|boolean|mm ?hg|cm ?h2o|[hk]?pa|m?l/.*|bpm|rpm|[uµμ]t|gauss");

    private final String description;

    Role(String description) {
        this.description = description;
    }

    /** Tells a role from a name and a unit alone. */
    public static Role of(String name, String unit) {
        String words = words(name);
        boolean voltage = isVoltage(unit);
        boolean bareAxis = words.equals("x") && Double.isNaN(secondsIn(unit));
        if (!voltage && !bareAxis && TIMES.matcher(words).matches()) {
            return TIME;
        }
        boolean sureSensor = SURE_SENSORS.matcher(words).matches();
        if (voltage && !unit.matches("(?i)V(?:olts?)?")) {
            return sureSensor && !namesMuscle(name) ? OTHER_SENSOR : SIGNAL;
        }
        if (MUSCLE.matcher(words).find()
                && !words.matches(".*\\b(?:status|label|class|index|counter)\\b.*")) {
            return SENSOR_UNITS.matcher(unit.toLowerCase(Locale.ROOT)).matches()
                    ? OTHER_SENSOR
                    : SIGNAL;
        }
        if (!voltage && COUNTERS.matcher(words).matches()) {
            return COUNTER;
        }
        if (!voltage && LABELS.matcher(words).matches()) {
            return LABEL;
        }
        if (words.equals("not used")) {
            return UNUSED;
        }
        return sureSensor
                        || SENSORS.matcher(words).matches()
                        || SENSOR_UNITS.matcher(unit.toLowerCase(Locale.ROOT)).matches()
                ? OTHER_SENSOR
                : SIGNAL;
    }

    /** Returns whether a name or a unit says outright that this is a muscle's signal. */
    public static boolean isSurelyMuscle(String name, String unit) {
        return isVoltage(unit) || namesMuscle(name);
    }

    /** Returns whether a name says EMG. */
    public static boolean namesMuscle(String name) {
        return MUSCLE.matcher(words(name)).find();
    }

    public static boolean isVoltage(String unit) {
        return unit.matches("(?i)[munµμ]?V(?:olts?)?");
    }

    /** Returns the seconds in a unit of time, or NaN if it is none. */
    public static double secondsIn(String unit) {
        return switch (unit.toLowerCase(Locale.ROOT)) {
            case "s", "sec", "secs", "second", "seconds" -> 1;
            case "ms", "milli", "msec", "msecs", "millis", "milliseconds" -> 1e-3;
            case "us", "µs", "μs", "usec", "micro", "micros", "microseconds" -> 1e-6;
            case "ns" -> 1e-9;
            case "min", "minutes" -> 60;
            default -> Double.NaN;
        };
    }

    /** Returns a name's words in lower case, without digits or punctuation. */
    public static String words(String name) {
        return name.replaceAll("(\\p{Ll})(\\p{Lu})", "$1 $2")
                .replaceAll("\\P{L}+", " ")
                .strip()
                .toLowerCase(Locale.ROOT);
    }

    /** Returns whether it holds a sensor's samples, of a muscle or not. */
    public boolean isSensor() {
        return this == SIGNAL || this == OTHER_SENSOR || this == STILL;
    }

    String description() {
        return description;
    }
}
