package dev.myogate.drivers.format.table;

import static dev.myogate.drivers.support.InputException.quote;
import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.format.Column;
import dev.myogate.drivers.format.ReadContext;
import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.format.Role;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rate of a table's rows, and the column, if any, that shows where rows are missing. */
final class Timing {
    private static final double MAX_LOST_SECONDS = 3600;

    /** Uneven times that differ from the stated rate by this share are worth a note. */
    private static final double NOTABLE = 0.05;

    private final GapFinder.Guides guides;
    private final double rateHz;
    private final long missing;

    /**
     * Works out the timing of the column {@code signal}.
     *
     * @param passes is asked for a pass only if rows seem to be missing
     */
    Timing(
            ReadContext reading,
            List<Column> columns,
            List<Survey> surveys,
            int signal,
            Supplier<Rows> passes) {
        ReadOptions options = reading.options();
        boolean heeded = !options.has(ReadOptions.Switch.IGNORE_TIMES);
        int time = heeded ? timeColumn(columns, surveys, signal) : -1;
        TimeSteps steps = time < 0 ? new TimeSteps() : surveys.get(time).steps;
        double unit = time < 0 ? Double.NaN : unitOf(columns.get(time), surveys.get(time));
        double statedHz = columns.get(signal).rateHz();
        double knownHz = Double.isNaN(options.rateHz()) ? statedHz : options.rateHz();
        double timedHz = steps.rateHz(unit);
        boolean contradicted =
                steps.areSteady() && Math.abs(timedHz / knownHz - 1) > ReadContext.SAME_RATE;
        if (contradicted && Double.isNaN(options.rateHz())) {
            throw reading.error(
                    "its header gives "
                            + (float) statedHz
                            + " Hz, but its times give "
                            + (float) timedHz
                            + " Hz",
                    "give the true rate with " + options.spell("rate"));
        }
        int counter = heeded ? counterColumn(columns, surveys) : -1;
        guides =
                new GapFinder.Guides(
                        Double.isNaN(unit) || contradicted ? -1 : time,
                        steps,
                        unit,
                        counter,
                        counter < 0 ? null : surveys.get(counter).counter());
        if (guides.showGaps() && guides.time() >= 0 && !guides.byClock()) {
            GapFinder trial = new GapFinder(guides, timedHz);
            countMissing(trial, passes, columns.size());
            timedHz = trial.rateBetweenGaps();
        }
        rateHz =
                reading.rate(
                        Double.isNaN(statedHz) ? timedHz : statedHz,
                        whyNoRate(time < 0 ? null : columns.get(time), steps));
        if (Double.isNaN(knownHz) && !Double.isNaN(timedHz)) {
            boolean guessed = Double.isNaN(statedUnit(columns.get(time), surveys.get(time)));
            reading.note(
                    "the rate is "
                            + (steps.areSteady()
                                    ? "from the times in "
                                    : "estimated from the uneven times in ")
                            + columns.get(time).name()
                            + (guessed ? ", whose unit is guessed" : ""));
        }
        missing = guides.showGaps() ? countMissing(gapFinder(), passes, columns.size()) : 0;
        if (missing > 0) {
            String ignore = options.spell("ignore_times");
            reading.requireFillable(
                    missing / rateHz,
                    MAX_LOST_SECONDS,
                    "split the file, or close the rows up with " + ignore);
            reading.note(
                    columns.get(guides.byClock() || counter < 0 ? time : counter).name()
                            + " skips "
                            + missing
                            + " samples, which are read as lost; "
                            + ignore
                            + " closes them up");
        } else if (time >= 0 && !steps.areSteady()) {
            reading.note("the rows are taken to be evenly spaced, though their times are not");
        }
        if (steps.backlogRows() > 0 && Double.isNaN(knownHz)) {
            reading.note(
                    "the first rows were stamped in a rush, as a backlog is, and do not count towards the rate");
        }
        if (!steps.areSteady()
                && Math.abs(timedHz / knownHz - 1) > NOTABLE
                && Double.isNaN(options.rateHz())) {
            reading.note(
                    "its uneven times suggest "
                            + Math.round(timedHz)
                            + " Hz, but the rate that it states is used");
        }
    }

    private static long countMissing(GapFinder finder, Supplier<Rows> passes, int width) {
        double missing = 0;
        try (Rows rows = passes.get()) {
            for (double[] row = new double[width]; rows.next(row); ) {
                missing += (double) finder.missingBefore(row);
            }
        }
        return (long) missing;
    }

    /** Returns the index of the finest counter, or -1. */
    private static int counterColumn(List<Column> columns, List<Survey> surveys) {
        return IntStream.range(0, columns.size())
                .filter(
                        i ->
                                columns.get(i).role() == Role.COUNTER
                                        && surveys.get(i).counter() != null)
                .boxed()
                .min(
                        Comparator.comparingLong(
                                i -> requireNonNull(surveys.get(i).counter()).rowsPerCount()))
                .orElse(-1);
    }

    /** Returns whether each signal follows a time column of its own, as where rates differ. */
    static boolean hasOwnTimes(List<Column> columns) {
        return IntStream.range(1, columns.size())
                                .filter(
                                        i ->
                                                columns.get(i - 1).role() == Role.TIME
                                                        && columns.get(i).role() != Role.TIME)
                                .count()
                        > 1
                && columns.get(0).role() == Role.TIME;
    }

    /** Returns the index of the column that best times a signal, or -1. */
    static int timeColumn(List<Column> columns, List<Survey> surveys, int signal) {
        IntStream times =
                IntStream.range(0, columns.size()).filter(i -> columns.get(i).role() == Role.TIME);
        if (hasOwnTimes(columns)) {
            return times.filter(i -> i < signal).max().orElse(-1);
        }
        return times.boxed()
                .max(
                        Comparator.comparing(
                                        (Integer i) ->
                                                !Double.isNaN(
                                                        rateOf(columns.get(i), surveys.get(i))))
                                .thenComparing(i -> surveys.get(i).steps.areSteady()))
                .orElse(-1);
    }

    /** Returns the rate that a time column gives, or NaN. */
    static double rateOf(Column column, Survey survey) {
        return survey.steps.rateHz(unitOf(column, survey));
    }

    /**
     * Returns the seconds in a time column's unit, or NaN if that is unknown or the times do not
     * rise.
     */
    private static double unitOf(Column column, Survey survey) {
        double unit = statedUnit(column, survey);
        if (!survey.steps.rise() || !Double.isNaN(unit)) {
            return survey.steps.rise() ? unit : Double.NaN;
        }
        // Steps of one may count samples as well as milliseconds.
        return survey.extent.isWhole() && Math.abs(survey.steps.usual() - 1) < 0.1
                ? Double.NaN
                : TimeUnits.likely(survey.steps.usual());
    }

    private static double statedUnit(Column column, Survey survey) {
        // In s.time, the s is a struct.
        String name = column.name().replaceFirst("^.*\\.(?=(?i:t|.*time))", "");
        return Stream.concat(
                        Stream.of(column.unit()), Arrays.stream(Role.words(name).split(" ", -1)))
                .map(Role::secondsIn)
                .filter(unit -> !unit.isNaN())
                .findFirst()
                .orElse(survey.holdsUnixTimes() ? survey.secondsPerUnixUnit() : Double.NaN);
    }

    private static String whyNoRate(@Nullable Column time, TimeSteps steps) {
        if (time == null) {
            return "the file does not tell its sample rate";
        }
        return "the times in "
                + quote(time.name())
                + (steps.rise() ? " have no unit" : " do not rise from row to row")
                + ", so they give no sample rate";
    }

    double rateHz() {
        return rateHz;
    }

    /** Returns how many samples are missing in all. */
    long missing() {
        return missing;
    }

    /** Returns a finder for a new pass. */
    GapFinder gapFinder() {
        return new GapFinder(guides, rateHz);
    }
}
