package dev.myogate.drivers.format;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** One attempt to read a file: the choices that every format makes alike, and the notes on them. */
public final class ReadContext {
    /** Two rates closer than this share are taken for the same one. */
    public static final double SAME_RATE = 0.02;

    private static final int MOST_NAMES_SHOWN = 24;

    private final Path file;
    private final ReadOptions options;
    private final Set<String> notes = new LinkedHashSet<>();

    public ReadContext(Path file, ReadOptions options) {
        this.file = file;
        this.options = options;
    }

    public Path file() {
        return file;
    }

    public ReadOptions options() {
        return options;
    }

    /** Notes something that was assumed or left out. */
    public void note(String note) {
        notes.add(note);
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }

    public InputException error(String cause, String remedy) {
        return new InputException(file.toString(), cause, remedy);
    }

    public InputException damaged(String cause) {
        return error(cause, "copy or export the file again");
    }

    public InputException empty() {
        return error(
                "the file is empty of samples",
                "give a recording, such as a CSV file with a row of numbers for each sample");
    }

    /** Gives every column a name of its own. Nameless signals are ch1, ch2 and so on. */
    public List<Column> named(List<Column> columns) {
        Set<String> taken = new HashSet<>(Set.of("*"));
        List<Column> named = new ArrayList<>();
        int signals = 0;
        for (Column column : columns) {
            boolean signal = column.role().isSensor();
            String wanted =
                    !column.name().isEmpty()
                            ? column.name()
                            : signal ? Channel.defaultName(signals) : "column" + (named.size() + 1);
            signals += signal ? 1 : 0;
            String name = wanted;
            for (int number = named.size() + 1; !taken.add(name); number++) {
                name = wanted.substring(0, Math.min(wanted.length(), 190)) + " #" + number;
            }
            if (signal && !name.equals(wanted)) {
                note("a name that is taken has its column's number added, as in " + quote(name));
            }
            named.add(column.named(name));
        }
        return named;
    }

    /** Returns the indices of the columns to read, which all have one rate. */
    public int[] choose(List<Column> columns) {
        List<Column> chosen = options.channels().isEmpty() ? usual(columns) : asked(columns);
        if (chosen.size() > StreamFormat.MAX_CHANNELS) {
            throw tooMany(chosen.size());
        }
        return chosen.stream().mapToInt(columns::indexOf).toArray();
    }

    public InputException tooMany(long channels) {
        return error(
                "it has "
                        + channels
                        + " channels, and "
                        + StreamFormat.MAX_CHANNELS
                        + " is the limit",
                "give a row for each sample and a column for each channel, or pick some with "
                        + options.spell("channels"));
    }

    private List<Column> asked(List<Column> columns) {
        List<Column> chosen = new ArrayList<>();
        for (String name : options.channels()) {
            Column column =
                    columns.stream()
                            .filter(each -> each.name().equals(name))
                            .findFirst()
                            .orElseThrow(
                                    () ->
                                            error(
                                                    "there is no channel " + quote(name),
                                                    "choose from " + names(columns)));
            if (chosen.contains(column)
                    || (!chosen.isEmpty() && !sameRate(column, chosen.get(0)))) {
                throw error(
                        "the channel "
                                + quote(name)
                                + (chosen.contains(column)
                                        ? " is asked for twice"
                                        : " has another rate than " + quote(chosen.get(0).name())),
                        "give " + options.spell("channels") + " different channels of one rate");
            }
            chosen.add(column);
        }
        return chosen;
    }

    private List<Column> usual(List<Column> columns) {
        List<Column> signals =
                columns.stream().filter(column -> column.role() == Role.SIGNAL).toList();
        List<Column> sensors = columns.stream().filter(column -> column.role().isSensor()).toList();
        Column leader =
                (signals.isEmpty() ? sensors : signals)
                        .stream()
                                .max(
                                        Comparator.comparing(
                                                        (Column column) ->
                                                                Role.namesMuscle(column.name()))
                                                .thenComparingDouble(Column::rateHz))
                                .orElseThrow(
                                        () ->
                                                error(
                                                        "none of its columns looks like a signal",
                                                        "pick some of "
                                                                + names(columns)
                                                                + " with "
                                                                + options.spell("channels")));
        List<Column> wanted =
                signals.isEmpty() || options.has(ReadOptions.Switch.OTHER_SENSORS)
                        ? sensors
                        : signals;
        List<Column> chosen = new ArrayList<>();
        Map<String, List<Column>> leftOut = new LinkedHashMap<>();
        for (Column column : columns) {
            boolean sensor = column.role().isSensor();
            if (sensor && !sameRate(column, leader)) {
                leftOut.computeIfAbsent("at another rate", key -> new ArrayList<>()).add(column);
            } else if (sensor && (column.role() == Role.SIGNAL || wanted.equals(sensors))) {
                chosen.add(column);
            } else {
                leftOut.computeIfAbsent(column.role().description(), key -> new ArrayList<>())
                        .add(column);
            }
        }
        leftOut.forEach((reason, those) -> note("left out as " + reason + ": " + names(those)));
        return chosen;
    }

    private static boolean sameRate(Column a, Column b) {
        return !(Math.abs(a.rateHz() / b.rateHz() - 1) > 1e-3);
    }

    private static String names(List<Column> columns) {
        String shown =
                columns.stream()
                        .limit(MOST_NAMES_SHOWN)
                        .map(Column::name)
                        .collect(Collectors.joining(", "));
        return columns.size() > MOST_NAMES_SHOWN
                ? shown + " and " + (columns.size() - MOST_NAMES_SHOWN) + " more"
                : shown;
    }

    /**
     * Returns the rate: the user's, else the file's, else the fallback.
     *
     * @param foundHz the file's rate, or NaN
     * @param whyNot why the file gives none, for a message
     */
    public double rate(double foundHz, String whyNot) {
        double rateHz =
                !Double.isNaN(options.rateHz())
                        ? options.rateHz()
                        : !Double.isNaN(foundHz) ? foundHz : options.fallbackRateHz();
        if (Double.isNaN(rateHz)) {
            throw error(whyNot, "give it in Hz with " + options.spell("rate"));
        }
        if (Math.abs(foundHz / rateHz - 1) > SAME_RATE / 2) {
            note(
                    "the file gives "
                            + (float) foundHz
                            + " Hz, but "
                            + (float) rateHz
                            + " Hz is used, as told");
        }
        return StreamFormat.requireRate(rateHz, file.toString(), options.spell("rate"));
    }

    public double rate(double foundHz) {
        return rate(foundHz, "the file does not tell its sample rate");
    }

    /** Refuses holes so long that a wrong clock is the likelier cause. */
    public void requireFillable(double lostSeconds, double limitSeconds, String remedy) {
        if (!(lostSeconds <= limitSeconds)) {
            throw error(
                    "its times or counters skip "
                            + (float) lostSeconds
                            + " s, and gaps are filled up to "
                            + (long) limitSeconds
                            + " s",
                    remedy);
        }
    }
}
