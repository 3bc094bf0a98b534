package dev.myogate.drivers.format;

/**
 * A column or signal, as its file describes it.
 *
 * @param name empty if it has none
 * @param rateHz NaN unless the file gives this one a rate
 */
public record Column(String name, String unit, double rateHz, Role role) {
    private static final int MAX_NAME = 200;

    public Column {
        name = tidy(name);
        unit = tidy(unit);
    }

    /** Describes a column whose role follows from its name and unit. */
    public static Column of(String name, String unit, double rateHz) {
        return new Column(name, unit, rateHz, Role.of(tidy(name), tidy(unit)));
    }

    static String tidy(String text) {
        return text.substring(0, Math.min(text.length(), MAX_NAME))
                .replaceAll("[\\p{Cc}\\p{Z}]", " ")
                .strip();
    }

    public Column as(Role other) {
        return new Column(name, unit, rateHz, other);
    }

    public Column named(String other) {
        return new Column(other, unit, rateHz, role);
    }

    public Column at(double otherHz) {
        return new Column(name, unit, otherHz, role);
    }
}
