package dev.myogate.drivers.format.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.format.Column;
import dev.myogate.drivers.format.ReadContext;
import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.format.Role;
import dev.myogate.drivers.format.table.Rows;
import dev.myogate.drivers.format.table.TableRecording;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/** Opens delimited text, with whatever title, settings and header stand above its samples. */
public final class TextRecording {
    /** BrainFlow writes no header. By a row's width, how many EXG channels follow its counter. */
    private static final Map<Integer, Integer> BRAINFLOW_SIGNALS = Map.of(15, 4, 24, 8, 32, 16);

    private static final int MAX_SECTIONS = 16;

    private TextRecording() {}

    /** One table in a file, as far as the lines above it describe it. */
    private record Section(
            OpeningLines head, ColumnHeadings header, Preamble preamble, List<Column> columns) {
        static Section at(long line, ReadContext reading, Supplier<TextLines> passes) {
            OpeningLines head = new OpeningLines(reading, passes, line);
            ColumnHeadings header = new ColumnHeadings(head, reading);
            Preamble preamble = new Preamble(head.lines.subList(0, header.top()), head.separator);
            return new Section(head, header, preamble, describe(head, header, preamble));
        }

        boolean hasWhatIsWanted(List<String> asked) {
            return !preamble.headsMotionData()
                    && columns.stream()
                            .anyMatch(
                                    column ->
                                            asked.isEmpty()
                                                    ? column.role() == Role.SIGNAL
                                                            && !column.name().isEmpty()
                                                    : asked.contains(column.name()));
        }
    }

    public static Recording open(ReadContext reading) {
        return open(reading, () -> TextLines.open(reading.file(), reading.options()), "", () -> {});
    }

    /**
     * Opens a table that another format holds.
     *
     * @param passes gives its rows anew, as tab-separated UTF-8
     * @param release is run on closing
     */
    public static Recording openSheet(
            ReadContext reading, String kind, Supplier<InputStream> passes, Runnable release) {
        return open(
                reading,
                () -> TextLines.of(reading.file(), passes.get(), () -> 0, UTF_8),
                kind,
                release);
    }

    /** Vicon writes a section for each rate. The first that has signals is read. */
    private static Section findSection(ReadContext reading, Supplier<TextLines> passes) {
        List<String> asked = reading.options().channels();
        Section first = Section.at(0, reading, passes);
        if (first.hasWhatIsWanted(asked)
                || (!first.preamble().headsMotionData()
                        && first.head().lines.stream()
                                .limit(first.header().top())
                                .noneMatch(Preamble::headsDevices))) {
            return first;
        }
        try (TextLines lines = first.head().from(first.header().start())) {
            int tried = 0;
            for (String line = lines.next();
                    line != null && tried < MAX_SECTIONS;
                    line = lines.next()) {
                if (Preamble.headsDevices(line)) {
                    tried++;
                    Section later = Section.at(lines.number() - 1, reading, passes);
                    if (later.hasWhatIsWanted(asked)) {
                        return later;
                    }
                }
            }
        }
        return first;
    }

    private static Recording open(
            ReadContext reading, Supplier<TextLines> lines, String knownKind, Runnable release) {
        Section section = findSection(reading, lines);
        OpeningLines head = section.head();
        ColumnHeadings header = section.header();
        Preamble preamble = section.preamble();
        if (head.lines.stream()
                .limit(header.top())
                .anyMatch(line -> !line.isBlank() && !OpeningLines.isComment(line))) {
            reading.note("the samples begin on line " + (head.offset + header.start() + 1));
        }
        if (preamble.headsMotionData()) {
            throw reading.error(
                    "it holds motion data, and no signals", "export the Devices section too");
        }
        List<String> first = head.cells(head.start);
        int brainFlow = header.hasNames() || header.top() > 0 ? 0 : brainFlowSignals(first);
        List<Column> columns = section.columns();
        Section top = head.offset == 0 ? section : Section.at(0, reading, lines);
        top.preamble().events(Cells.number(first.get(0))).forEach(reading::annotate);
        AtomicBoolean firstPass = new AtomicBoolean(true);
        Supplier<Rows> passes =
                () ->
                        new TextRows(
                                reading,
                                head,
                                header,
                                columns,
                                firstPass.getAndSet(false)
                                        ? reading.options().progress()
                                        : share -> {});
        String kind =
                head.separator == Separator.LABELS
                        ? "labelled text"
                        : columns.size() == 1 ? "text" : head.separator.key() + "-separated text";
        return TableRecording.open(
                reading,
                new TableRecording.TableLayout(
                        knownKind.isEmpty() ? kind : knownKind,
                        columns,
                        brainFlow > 0 ? "uV" : preamble.unit(),
                        Math.max(brainFlow, preamble.signals()),
                        passes),
                release);
    }

    private static int brainFlowSignals(List<String> row) {
        boolean unixTime = row.size() > 2 && row.get(row.size() - 2).matches("\\d{10}\\.\\d+");
        return unixTime ? BRAINFLOW_SIGNALS.getOrDefault(row.size(), 0) : 0;
    }

    private static Column leading(Column column, boolean isTime) {
        return column.name().isEmpty()
                ? new Column(
                        isTime ? "time" : "date", "", Double.NaN, isTime ? Role.TIME : Role.LABEL)
                : column.as(isTime ? Role.TIME : Role.LABEL);
    }

    /** Fills in what the header leaves open from the preamble and the first row. */
    private static List<Column> describe(
            OpeningLines head, ColumnHeadings header, Preamble preamble) {
        List<String> first = head.cells(head.start);
        List<Column> listed = Preamble.listedColumns(head.lines.subList(0, header.start()));
        List<Column> stated = listed.isEmpty() ? preamble.columns() : listed;
        List<Column> headed = header.columns();
        Map<String, Column> byName = new HashMap<>();
        stated.forEach(column -> byName.put(column.name(), column));
        double rateHz = preamble.rateHz();
        boolean complete = !listed.isEmpty() || preamble.hasTitles();
        // A list that is one short leaves out a leading time column, and LabChart's a date too.
        int skipped =
                stated.size() == headed.size() || stated.size() == ColumnHeadings.filledWidth(first)
                        ? 0
                        : ColumnHeadings.filledWidth(first) - stated.size();
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < headed.size(); i++) {
            Column column = headed.get(i);
            if (complete && skipped >= 0 && skipped <= 2 && i - skipped < stated.size()) {
                column = i >= skipped ? stated.get(i - skipped) : leading(column, i + 1 == skipped);
            } else if (header.hasNames()) {
                column =
                        byName.containsKey(column.name()) && column.unit().isEmpty()
                                ? byName.get(column.name())
                                : column;
            } else if ((skipped == 0 || skipped == 1)
                    && i >= skipped
                    && i - skipped < stated.size()) {
                column = stated.get(i - skipped);
            }
            String cell = i < first.size() ? first.get(i) : "";
            if (Cells.isClock(cell)) {
                column = new Column(column.name(), "s", Double.NaN, Role.TIME);
            } else if (i == headed.size() - 1
                    && i > 0
                    && cell.isEmpty()
                    && column.name().isEmpty()
                    && ColumnHeadings.filledWidth(first) == i
                    && header.hasNames()) {
                column = column.as(Role.UNUSED);
            }
            columns.add(Double.isNaN(column.rateHz()) ? column.at(rateHz) : column);
        }
        return columns;
    }
}
