package dev.myogate.drivers.format.text;

import dev.myogate.drivers.format.Column;
import dev.myogate.drivers.format.ReadContext;
import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.format.Role;
import dev.myogate.drivers.format.table.Rows;
import dev.myogate.drivers.format.table.TableRecording;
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

    private TextRecording() {}

    public static Recording open(ReadContext reading) {
        OpeningLines head = new OpeningLines(reading);
        ColumnHeadings header = new ColumnHeadings(head, reading);
        Preamble preamble = new Preamble(head.lines.subList(0, header.top()), head.separator);
        if (head.lines.stream()
                .limit(header.top())
                .anyMatch(line -> !line.isBlank() && !OpeningLines.isComment(line))) {
            reading.note("the samples begin on line " + (header.start() + 1));
        }
        if (preamble.headsMotionData()) {
            throw reading.error(
                    "its first section holds motion data, and no signals",
                    "export the Devices section first, or by itself");
        }
        List<String> first = head.cells(head.start);
        int brainFlow = header.hasNames() || header.top() > 0 ? 0 : brainFlowSignals(first);
        List<Column> columns = describe(header, preamble, first);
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
        return new TableRecording(
                reading,
                new TableRecording.TableLayout(
                        kind,
                        columns,
                        brainFlow > 0 ? "uV" : preamble.unit(),
                        Math.max(brainFlow, preamble.signals()),
                        passes));
    }

    private static int brainFlowSignals(List<String> row) {
        boolean unixTime = row.size() > 2 && row.get(row.size() - 2).matches("\\d{10}\\.\\d+");
        return unixTime ? BRAINFLOW_SIGNALS.getOrDefault(row.size(), 0) : 0;
    }

    /** Fills in what the header leaves open from the preamble and the first row. */
    private static List<Column> describe(
            ColumnHeadings header, Preamble preamble, List<String> first) {
        List<Column> stated = preamble.columns();
        List<Column> headed = header.columns();
        Map<String, Column> byName = new HashMap<>();
        stated.forEach(column -> byName.put(column.name(), column));
        double rateHz = preamble.rateHz();
        // A list that is one short leaves out a leading time column.
        int skipped =
                stated.size() == headed.size() || stated.size() == ColumnHeadings.filledWidth(first)
                        ? 0
                        : ColumnHeadings.filledWidth(first) - stated.size();
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < headed.size(); i++) {
            Column column = headed.get(i);
            if (header.hasNames()) {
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
