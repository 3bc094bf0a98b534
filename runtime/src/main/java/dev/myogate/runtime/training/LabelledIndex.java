package dev.myogate.runtime.training;

import static dev.myogate.drivers.InputException.quote;

import dev.myogate.drivers.InputException;
import dev.myogate.drivers.files.ReadOptions;
import dev.myogate.drivers.files.Recording;
import dev.myogate.drivers.formats.Formats;
import dev.myogate.drivers.text.TextTable;
import dev.myogate.runtime.config.Task;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An index of recordings: of activations if a labels.csv lies beside it, and else of gestures. */
public record LabelledIndex(Task task, List<Example> examples) {
    public static final int MAX_LABEL = 64;

    private record Entry(double rateHz, String subject, String gesture) {}

    public static Path labelsOf(Path index) {
        return index.resolveSibling("labels.csv");
    }

    /**
     * Reads an index, and opens none of its recordings yet.
     *
     * @param fallback the rate for rows without one, and the channels to read
     */
    public static LabelledIndex read(Path index, ReadOptions fallback) {
        boolean gestures = !Files.exists(labelsOf(index));
        Map<Path, Entry> entries = entries(index, gestures, fallback.rateHz());
        Spans spans = gestures ? null : new Spans(labelsOf(index));
        if (spans != null) {
            spans.requireMatched(entries.keySet());
        }
        List<Example> examples = new ArrayList<>();
        entries.forEach(
                (file, entry) ->
                        examples.add(
                                new Example(
                                        file.toString(),
                                        entry.subject(),
                                        entry.gesture(),
                                        () ->
                                                open(
                                                        file,
                                                        fallback.withRate(entry.rateHz()),
                                                        spans))));
        return new LabelledIndex(gestures ? Task.GESTURE : Task.ACTIVATION, examples);
    }

    private static Map<Path, Entry> entries(Path index, boolean gestures, double fallbackHz) {
        Map<Path, Entry> entries = new LinkedHashMap<>();
        try (TextTable table = new TextTable(index)) {
            int fileAt = table.column("file");
            int rateAt = table.header().indexOf("rate_hz");
            int subjectAt = table.header().indexOf("subject");
            int labelAt = table.header().indexOf("label");
            if (gestures && labelAt < 0) {
                throw new InputException(
                        index.toString(),
                        "it has no label column, and there is no labels.csv beside it",
                        "name each recording's gesture under label; or list each activation in labels.csv, under file, channel, onset_s and offset_s");
            }
            for (List<String> row = table.next(); row != null; row = table.next()) {
                double rateHz = rateAt < 0 ? Double.NaN : table.number(row, rateAt);
                Entry entry =
                        new Entry(
                                Double.isNaN(rateHz) ? fallbackHz : rateHz,
                                subjectAt < 0 ? "" : row.get(subjectAt),
                                gestures ? requireLabel(row.get(labelAt), table.place()) : "");
                Entry earlier = entries.put(resolve(index, row.get(fileAt), table), entry);
                if (earlier != null && !earlier.gesture().equals(entry.gesture())) {
                    throw new InputException(
                            table.place(),
                            "this file is also listed as " + quote(earlier.gesture()),
                            "give each recording one gesture");
                }
            }
        }
        if (entries.isEmpty()) {
            throw new InputException(
                    index.toString(), "it lists no recordings", "add a row for each");
        }
        return entries;
    }

    public static String requireLabel(String label, String place) {
        if (label.isBlank()
                || label.length() > MAX_LABEL
                || label.chars().anyMatch(Character::isISOControl)) {
            throw new InputException(
                    place,
                    quote(label) + " cannot be a gesture's name",
                    "use 1 to " + MAX_LABEL + " printable characters");
        }
        return label.strip();
    }

    static Path resolve(Path listing, String name, TextTable table) {
        try {
            return listing.toAbsolutePath().resolveSibling(name).normalize();
        } catch (InvalidPathException e) {
            throw new InputException(
                    table.place(),
                    quote(name) + " is not a file name that this system can use",
                    "rename the file, or run in a UTF-8 locale");
        }
    }

    private static Example.Opened open(Path file, ReadOptions options, @Nullable Spans spans) {
        Recording recording = Formats.logNotes(file, Formats.open(file, options));
        try {
            return new Example.Opened(
                    recording,
                    spans == null
                            ? (channel, sample) -> true
                            : spans.of(file, recording.format(), options.channels().isEmpty()));
        } catch (InputException e) {
            recording.close();
            throw e;
        }
    }
}
