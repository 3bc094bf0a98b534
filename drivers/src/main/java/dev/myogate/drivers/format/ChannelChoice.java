package dev.myogate.drivers.format;

import static dev.myogate.drivers.support.InputException.quote;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Which of a file's columns are read: those that the user names, or else its muscles at one rate.
 */
final class ChannelChoice {
    /**
     * EMG that is this much slower than the fastest is an envelope, however many channels it has.
     */
    private static final double SLOWEST_RIVAL = 0.25;

    private final ReadContext reading;
    private final ReadOptions options;
    private final List<Column> columns;

    ChannelChoice(ReadContext reading, List<Column> columns) {
        this.reading = reading;
        this.columns = columns;
        options = reading.options();
    }

    List<Column> chosen() {
        return options.channels().isEmpty() ? usual() : asked();
    }

    private List<Column> asked() {
        List<Column> chosen = new ArrayList<>();
        for (String name : options.channels()) {
            Column column =
                    columns.stream()
                            .filter(each -> each.name().equals(name))
                            .findFirst()
                            .orElseThrow(
                                    () ->
                                            reading.error(
                                                    "there is no channel " + quote(name),
                                                    "choose from " + listed(columns)));
            if (chosen.contains(column)) {
                throw reading.error(
                        "the channel " + quote(name) + " is asked for twice", "name it once");
            }
            if (!chosen.isEmpty() && !sameRate(column, chosen.get(0).rateHz())) {
                throw reading.error(
                        "the channel "
                                + quote(name)
                                + hertz(column)
                                + " has another rate than "
                                + quote(chosen.get(0).name())
                                + hertz(chosen.get(0)),
                        "give "
                                + options.spell("channels")
                                + " channels of one rate, and read the others in a second run");
            }
            chosen.add(column);
        }
        return chosen;
    }

    private List<Column> usual() {
        List<Column> signals =
                columns.stream().filter(column -> column.role() == Role.SIGNAL).toList();
        List<Column> sensors = columns.stream().filter(column -> column.role().isSensor()).toList();
        if (sensors.isEmpty()) {
            throw reading.error(
                    "none of its columns looks like a signal",
                    "pick some of " + listed(columns) + " with " + options.spell("channels"));
        }
        double rateHz = leadingRate(signals.isEmpty() ? sensors : signals);
        boolean allSensors = signals.isEmpty() || options.has(ReadOptions.Switch.OTHER_SENSORS);
        boolean stillToo = options.has(ReadOptions.Switch.STILL_COLUMNS);
        List<Column> chosen = new ArrayList<>();
        Map<String, List<Column>> byRate = new LinkedHashMap<>();
        Map<Role, List<Column>> byRole = new LinkedHashMap<>();
        for (Column column : columns) {
            if (column.role().isSensor() && !sameRate(column, rateHz)) {
                byRate.computeIfAbsent(hertz(column), key -> new ArrayList<>()).add(column);
            } else if (column.role() == Role.SIGNAL
                    || (allSensors && column.role().isSensor())
                    || (stillToo && column.role() == Role.STILL)) {
                chosen.add(column);
            } else {
                byRole.computeIfAbsent(column.role(), key -> new ArrayList<>()).add(column);
            }
        }
        byRole.forEach(
                (role, those) ->
                        reading.note("left out as " + role.description() + ": " + listed(those)));
        byRate.forEach(
                (rate, those) -> reading.noteAlternatives("at another rate", names(those), rate));
        return chosen;
    }

    /**
     * Returns the user's rate if a signal has it, else that of most EMG channels, else the highest.
     */
    private double leadingRate(List<Column> signals) {
        List<Column> told =
                signals.stream()
                        .filter(
                                column ->
                                        Math.abs(column.rateHz() / options.rateHz() - 1)
                                                < ReadContext.SAME_RATE / 2)
                        .toList();
        List<Column> rivals = told.isEmpty() ? signals : told;
        List<Column> muscles =
                rivals.stream().filter(column -> Role.namesMuscle(column.name())).toList();
        double highestHz =
                (muscles.isEmpty() ? rivals : muscles)
                        .stream().mapToDouble(Column::rateHz).max().orElseThrow();
        return muscles.stream()
                .map(Column::rateHz)
                .distinct()
                .filter(rateHz -> rateHz >= SLOWEST_RIVAL * highestHz)
                .max(
                        Comparator.comparingLong(
                                        (Double rateHz) ->
                                                muscles.stream()
                                                        .filter(each -> sameRate(each, rateHz))
                                                        .count())
                                .thenComparing(Comparator.naturalOrder()))
                .orElse(highestHz);
    }

    private static boolean sameRate(Column column, double rateHz) {
        return !(Math.abs(column.rateHz() / rateHz - 1) > 1e-3);
    }

    private static String hertz(Column column) {
        return String.format(Locale.ROOT, " (%.1f Hz)", column.rateHz()).replace(".0 ", " ");
    }

    private static List<String> names(List<Column> those) {
        return those.stream().map(Column::name).toList();
    }

    private static String listed(List<Column> those) {
        return ReadContext.list(names(those));
    }
}
