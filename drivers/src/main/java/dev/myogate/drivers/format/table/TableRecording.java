package dev.myogate.drivers.format.table;

import dev.myogate.drivers.format.Annotation;
import dev.myogate.drivers.format.Column;
import dev.myogate.drivers.format.ReadContext;
import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.format.Role;
import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.StreamFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * A recording with a row for each sample. Opening it reads it through once, to find every fault,
 * the columns' roles, the rate and the full scales before any work is done.
 */
public final class TableRecording implements Recording {
    /**
     * A table, as far as its header describes it.
     *
     * @param unit that of the signals that state none
     * @param statedSignals how many signals it says that it has, or 0
     * @param passes makes a new pass over the rows
     */
    public record TableLayout(
            String kind,
            List<Column> columns,
            String unit,
            int statedSignals,
            Supplier<Rows> passes) {}

    /**
     * So many columns may yet turn out to be times or labels. With more, no pass is needed to
     * refuse.
     */
    private static final int SPARE_COLUMNS = 32;

    private final Summary summary;
    private final int[] chosen;
    private final GapFinder gaps;
    private final Rows rows;
    private final Runnable release;
    private final double[] row;
    private long samplesLeft;
    private long lostAhead;
    private boolean rowWaiting;

    /** A table after its first pass. */
    private record Surveyed(List<Column> columns, List<Survey> surveys, RowComments comments) {}

    public static Recording open(ReadContext reading, TableLayout layout) {
        return open(reading, layout, () -> {});
    }

    /** Opens a table whose passes share something, which {@code release} frees on closing. */
    public static Recording open(ReadContext reading, TableLayout layout, Runnable release) {
        Surveyed table = survey(reading, layout);
        List<Column> rated = withSparseRates(table);
        int[] chosen = reading.choose(rated);
        Survey first = table.surveys().get(chosen[0]);
        long stride = first.stride();
        // A rate from the user is that of the rows, unless it is the slower signal's own.
        double ownHz = rated.get(chosen[0]).rateHz();
        boolean ownRateHolds =
                ownHz > 0
                        && !(Math.abs(reading.options().rateHz() / ownHz - 1)
                                > ReadContext.SAME_RATE);
        if (stride == 1
                || !ownRateHolds
                || Arrays.stream(chosen)
                        .anyMatch(i -> !table.surveys().get(i).sharesRowsWith(first))) {
            return new TableRecording(reading, layout, table, chosen, release);
        }
        reading.note(
                "the signals have a sample in one row of every "
                        + stride
                        + ", and only those rows are read");
        TableLayout sparse =
                new TableLayout(
                        layout.kind(),
                        layout.columns().stream()
                                .map(column -> column.at(column.rateHz() / stride))
                                .toList(),
                        layout.unit(),
                        layout.statedSignals(),
                        () -> new SparseRows(layout.passes().get(), first.firstRow, stride));
        return new TableRecording(reading, sparse, survey(reading, sparse), chosen, release);
    }

    private static Surveyed survey(ReadContext reading, TableLayout layout) {
        long signals =
                layout.columns().stream().filter(column -> column.role() == Role.SIGNAL).count();
        if (signals > StreamFormat.MAX_CHANNELS + SPARE_COLUMNS
                && layout.statedSignals() == 0
                && reading.options().channels().isEmpty()) {
            throw reading.tooMany(signals);
        }
        RowComments comments = new RowComments(layout.columns());
        List<Survey> surveys = readThrough(layout, comments);
        if (surveys.stream().allMatch(survey -> survey.values == 0)) {
            throw surveys.stream()
                    .map(survey -> survey.fault)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(reading.empty());
        }
        List<Column> columns =
                reading.named(
                        withOwnRates(
                                RoleFinder.assign(
                                        layout.columns(), surveys, layout.statedSignals()),
                                surveys));
        return new Surveyed(columns, surveys, comments);
    }

    /** A signal with a sample in every so-manyth row, and none between, is that much slower. */
    private static List<Column> withSparseRates(Surveyed table) {
        List<Column> columns = table.columns();
        if (table.surveys().stream().allMatch(survey -> survey.stride() == 1)) {
            return columns;
        }
        List<Column> rated = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            int time = Timing.timeColumn(columns, table.surveys(), i);
            double statedHz = columns.get(i).rateHz();
            double rowsHz =
                    statedHz > 0 || time < 0
                            ? statedHz
                            : Timing.rateOf(columns.get(time), table.surveys().get(time));
            rated.add(columns.get(i).at(rowsHz / table.surveys().get(i).stride()));
        }
        return rated;
    }

    private TableRecording(
            ReadContext reading,
            TableLayout layout,
            Surveyed table,
            int[] chosen,
            Runnable release) {
        this.chosen = chosen;
        this.release = release;
        List<Column> columns = table.columns();
        List<Survey> surveys = table.surveys();
        row = new double[columns.size()];
        List<Channel> channels = new ArrayList<>();
        for (int index : chosen) {
            Survey survey = surveys.get(index);
            if (survey.fault != null && !reading.options().has(ReadOptions.Switch.LENIENT)) {
                throw survey.fault;
            }
            if (survey.words > 0) {
                reading.note(
                        survey.words
                                + " cells of "
                                + columns.get(index).name()
                                + " are no numbers, and are read as lost");
            }
            Column column = columns.get(index);
            channels.add(
                    survey.extent.channel(
                            column.name(),
                            column.unit().isEmpty()
                                            && (survey.extent.isWhole()
                                                    || !layout.unit().equals("count"))
                                    ? layout.unit()
                                    : column.unit()));
        }
        if (Arrays.stream(chosen).allMatch(index -> surveys.get(index).values == 0)) {
            throw reading.empty();
        }
        Timing timing = new Timing(reading, columns, surveys, chosen[0], layout.passes());
        gaps = timing.gapFinder();
        samplesLeft = length(reading, columns, surveys) + timing.missing();
        table.comments().annotate(reading, columns, timing, layout.passes());
        List<Annotation> annotations = reading.annotationsWithin(samplesLeft / timing.rateHz());
        summary =
                new Summary(
                        layout.kind(),
                        new StreamFormat(timing.rateHz(), channels),
                        samplesLeft,
                        reading.notes(),
                        annotations);
        rows = layout.passes().get();
    }

    /**
     * The rows end with the last cell of a muscle: an export pads those to the length of a slower
     * sensor.
     */
    private long length(ReadContext reading, List<Column> columns, List<Survey> surveys) {
        long all =
                Arrays.stream(chosen).mapToLong(i -> surveys.get(i).rowsToLastCell).max().orElse(0);
        long muscles =
                Arrays.stream(chosen)
                        .filter(i -> columns.get(i).role() == Role.SIGNAL)
                        .mapToLong(i -> surveys.get(i).rowsToLastCell)
                        .max()
                        .orElse(0);
        if (muscles > 0 && muscles < all) {
            reading.note(
                    "the last "
                            + (all - muscles)
                            + " rows hold no muscle's signal, and are left out");
        }
        return muscles > 0 ? muscles : all;
    }

    private static List<Survey> readThrough(TableLayout layout, RowComments comments) {
        double[] row = new double[layout.columns().size()];
        Survey[] surveys = new Survey[row.length];
        Arrays.setAll(surveys, i -> new Survey());
        try (Rows pass = layout.passes().get()) {
            for (long index = 0; pass.next(row); index++) {
                comments.add(index, row, pass);
                for (int column = 0; column < row.length; column++) {
                    surveys[column].add(row[column], index, pass, column);
                }
            }
        }
        Arrays.stream(surveys).forEach(survey -> survey.steps.settle());
        return List.of(surveys);
    }

    private static List<Column> withOwnRates(List<Column> columns, List<Survey> surveys) {
        if (!Timing.hasOwnTimes(columns)) {
            return columns;
        }
        List<Column> timed = new ArrayList<>();
        double rateHz = Double.NaN;
        for (Column column : columns) {
            rateHz =
                    column.role() == Role.TIME
                            ? Timing.rateOf(column, surveys.get(timed.size()))
                            : rateHz;
            Column rated = Double.isNaN(column.rateHz()) ? column.at(rateHz) : column;
            // A slow sensor that is padded with zeros has no usable times.
            timed.add(
                    rated.role() == Role.OTHER_SENSOR && Double.isNaN(rated.rateHz())
                            ? rated.as(Role.AUXILIARY)
                            : rated);
        }
        return timed;
    }

    @Override
    public Summary summary() {
        return summary;
    }

    @Override
    public boolean read(double[] frame) {
        if (samplesLeft == 0) {
            return false;
        }
        samplesLeft--;
        if (!rowWaiting) {
            if (!rows.next(row)) {
                return false;
            }
            lostAhead = gaps.missingBefore(row);
        }
        rowWaiting = lostAhead-- > 0;
        for (int i = 0; i < chosen.length; i++) {
            frame[i] =
                    !rowWaiting && StreamFormat.isMeasured(row[chosen[i]])
                            ? row[chosen[i]]
                            : Double.NaN;
        }
        return true;
    }

    @Override
    public void close() {
        rows.close();
        release.run();
    }
}
