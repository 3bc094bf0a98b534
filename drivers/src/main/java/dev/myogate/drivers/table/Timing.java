package dev.myogate.drivers.table;

import static dev.myogate.drivers.InputException.quote;

import dev.myogate.drivers.StreamFormat;
import dev.myogate.drivers.files.Column;
import dev.myogate.drivers.files.ReadOptions;
import dev.myogate.drivers.files.Reading;
import dev.myogate.drivers.files.Role;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The rate of a table's rows, and the column, if any, that shows where rows are missing. */
final class Timing {
    private static final double MAX_LOST_SECONDS = 3600;

    /** Less than a factor of 1000 apart, so that only one unit of time can fit. */
    private static final double MIN_LIKELY_HZ = 100, MAX_LIKELY_HZ = 20_000;

    private final Reading reading;
    private final List<Column> columns;
    private final List<Survey> surveys;
    private final double rateHz;
    private int guide = -1;
    private long missing;
    private double previous = Double.NaN;
    private long rowsSincePrevious;

    /** Works out the timing of the column {@code signal}. */
    Timing(Reading reading, List<Column> columns, List<Survey> surveys, int signal) {
        this.reading = reading;
        this.columns = columns;
        this.surveys = surveys;
        boolean heeded = !reading.options().has(ReadOptions.Switch.IGNORE_TIMES);
        int time = heeded ? timeColumn(columns, surveys, signal) : -1;
        double timedHz = time < 0 ? Double.NaN : rateOf(columns.get(time), surveys.get(time));
        double statedHz = columns.get(signal).rateHz();
        boolean steady = time >= 0 && surveys.get(time).steps.areSteady();
        boolean told = !Double.isNaN(reading.options().rateHz());
        if (steady && !told && Math.abs(timedHz / statedHz - 1) > Reading.SAME_RATE) {
            throw reading.error(
                    "its header gives "
                            + (float) statedHz
                            + " Hz, but its times give "
                            + (float) timedHz
                            + " Hz",
                    "give the true rate with " + reading.options().spell("rate"));
        }
        rateHz = reading.rate(Double.isNaN(statedHz) ? timedHz : statedHz, whyNoRate(time));
        if (!told && Double.isNaN(statedHz) && !Double.isNaN(timedHz)) {
            boolean guessed = Double.isNaN(statedUnit(columns.get(time), surveys.get(time)));
            reading.note(
                    "the rate is "
                            + (steady
                                    ? "from the times in "
                                    : "estimated from the uneven times in ")
                            + columns.get(time).name()
                            + (guessed ? ", whose unit is guessed" : ""));
        }
        if (heeded) {
            findGaps(Math.abs(timedHz / rateHz - 1) <= Reading.SAME_RATE ? time : -1, steady);
        }
        if (time >= 0 && !steady && guide < 0) {
            reading.note("the rows are taken to be evenly spaced, though their times are not");
        }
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
        if (!survey.steps.rise()) {
            return Double.NaN;
        }
        double unit = statedUnit(column, survey);
        if (!Double.isNaN(unit)) {
            return survey.steps.rateHz(unit);
        }
        // Steps of exactly one may count samples as well as milliseconds.
        return survey.extent.isWhole() && Math.abs(survey.steps.usual() - 1) < 0.1
                ? Double.NaN
                : DoubleStream.of(1, 1e-3, 1e-6)
                        .map(survey.steps::rateHz)
                        .filter(hz -> hz >= MIN_LIKELY_HZ && hz <= MAX_LIKELY_HZ)
                        .findFirst()
                        .orElse(Double.NaN);
    }

    private static double statedUnit(Column column, Survey survey) {
        return Stream.concat(
                        Stream.of(column.unit()),
                        Arrays.stream(Role.words(column.name()).split(" ", -1)))
                .map(Role::secondsIn)
                .filter(unit -> !unit.isNaN())
                .findFirst()
                .orElse(survey.holdsUnixTimes() ? survey.secondsPerUnixUnit() : Double.NaN);
    }

    private String whyNoRate(int time) {
        if (time < 0) {
            return "the file does not tell its sample rate";
        }
        return "the times in "
                + quote(columns.get(time).name())
                + (surveys.get(time).steps.rise()
                        ? " have no unit"
                        : " do not rise from row to row")
                + ", so they give no sample rate";
    }

    /** Trusts a sample clock first, then a counter, and last the pauses among uneven times. */
    private void findGaps(int time, boolean steady) {
        int counter =
                IntStream.range(0, columns.size())
                        .filter(
                                i ->
                                        columns.get(i).role() == Role.COUNTER
                                                && !Double.isNaN(surveys.get(i).modulus()))
                        .findFirst()
                        .orElse(-1);
        boolean timesSkip = time >= 0 && surveys.get(time).steps.missingInAll() > 0;
        int chosen = timesSkip || (time >= 0 && steady) || counter < 0 ? time : counter;
        double lost =
                chosen < 0
                        ? 0
                        : chosen == time
                                ? surveys.get(time).steps.missingInAll()
                                : surveys.get(counter).skippedCounts();
        if (lost > 0) {
            String ignore = reading.options().spell("ignore_times");
            reading.requireFillable(
                    lost / rateHz,
                    MAX_LOST_SECONDS,
                    "split the file, or close the rows up with " + ignore);
            reading.note(
                    columns.get(chosen).name()
                            + " skips "
                            + (long) lost
                            + " samples, which are read as lost; "
                            + ignore
                            + " closes them up");
            guide = chosen;
            missing = (long) lost;
        }
    }

    double rateHz() {
        return rateHz;
    }

    /** Returns how many samples are missing in all. */
    long missing() {
        return missing;
    }

    /** Takes each row of a pass in turn, and returns how many samples are missing before it. */
    long missingBefore(double[] row) {
        rowsSincePrevious++;
        if (guide < 0 || !(Math.abs(row[guide]) <= StreamFormat.MAX_MAGNITUDE)) {
            return 0;
        }
        double step = (row[guide] - previous) / rowsSincePrevious;
        Survey survey = surveys.get(guide);
        long lost =
                columns.get(guide).role() == Role.TIME
                        ? rowsSincePrevious * survey.steps.missingIn(step)
                        : (long) ((step < 0 ? step + survey.modulus() : step) - 1);
        previous = row[guide];
        rowsSincePrevious = 0;
        return lost;
    }
}
