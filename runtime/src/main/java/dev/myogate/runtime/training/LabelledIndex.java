package dev.myogate.runtime.training;

import static dev.myogate.drivers.InputException.quote;

import dev.myogate.drivers.InputException;
import dev.myogate.drivers.files.ReadOptions;
import dev.myogate.drivers.files.Recording;
import dev.myogate.drivers.formats.Formats;
import dev.myogate.drivers.text.TextTable;
import dev.myogate.runtime.config.Spelling;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Reads an index of recordings, and the labels.csv beside it. */
public final class LabelledIndex {
    private record Span(String channel, double onset, double offset, String place) {}

    private LabelledIndex() {}

    public static Path labelsOf(Path index) {
        return index.resolveSibling("labels.csv");
    }

    /**
     * Returns the recordings that the index lists.
     *
     * @param fallback the rate for rows without one, and the channels to read
     */
    public static List<Example> read(Path index, ReadOptions fallback) {
        Map<Path, Double> rates = new LinkedHashMap<>();
        try (TextTable table = new TextTable(index)) {
            int fileAt = table.column("file");
            int rateAt = table.header().indexOf("rate_hz");
            for (List<String> row = table.next(); row != null; row = table.next()) {
                double rateHz = rateAt < 0 ? Double.NaN : table.number(row, rateAt);
                rates.put(
                        resolve(index, row.get(fileAt), table),
                        Double.isNaN(rateHz) ? fallback.rateHz() : rateHz);
            }
        }
        Map<Path, List<Span>> labels = labels(labelsOf(index));
        requireMatched(labels, rates.keySet());
        List<Example> examples = new ArrayList<>();
        rates.forEach(
                (file, rateHz) -> {
                    ReadOptions options = fallback.withRate(rateHz);
                    examples.add(
                            new Example(
                                    file.toString(),
                                    () ->
                                            open(
                                                    file,
                                                    options,
                                                    labels.getOrDefault(file, List.of()))));
                });
        return examples;
    }

    /**
     * An index may list only some of the labelled files, but a misspelt name would teach bursts as
     * rest.
     */
    private static void requireMatched(Map<Path, List<Span>> labels, Set<Path> listed) {
        Optional<Path> unlabelled =
                listed.stream().filter(file -> !labels.containsKey(file)).findFirst();
        labels.forEach(
                (file, spans) -> {
                    if (unlabelled.isPresent() && !listed.contains(file) && !Files.exists(file)) {
                        throw new InputException(
                                spans.get(0).place(),
                                "there is no file "
                                        + file.getFileName()
                                        + ", while "
                                        + unlabelled.get().getFileName()
                                        + " has no labels and would count as rest",
                                "write each name as the index does, or remove the row");
                    }
                });
    }

    private static Path resolve(Path listing, String name, TextTable table) {
        try {
            return listing.toAbsolutePath().resolveSibling(name).normalize();
        } catch (InvalidPathException e) {
            throw new InputException(
                    table.place(),
                    quote(name) + " is not a file name that this system can use",
                    "rename the file, or run in a UTF-8 locale");
        }
    }

    private static Map<Path, List<Span>> labels(Path file) {
        if (!Files.exists(file)) {
            throw new InputException(
                    file.toString(),
                    "there is no such file beside the index",
                    "list each activation in it, under the columns file, channel, onset_s and offset_s");
        }
        Map<Path, List<Span>> labels = new HashMap<>();
        try (TextTable table = new TextTable(file)) {
            int fileAt = table.column("file");
            int channelAt = table.column("channel");
            int onsetAt = table.column("onset_s");
            int offsetAt = table.column("offset_s");
            for (List<String> row = table.next(); row != null; row = table.next()) {
                double onset = table.number(row, onsetAt);
                double offset =
                        row.get(offsetAt).isEmpty()
                                ? Double.POSITIVE_INFINITY
                                : table.number(row, offsetAt);
                if (!(onset < offset)) {
                    throw new InputException(
                            table.place(),
                            "the onset is not before the offset",
                            "give both in seconds; an empty offset is the end of the recording");
                }
                Path recording = resolve(file, row.get(fileAt), table);
                labels.computeIfAbsent(recording, key -> new ArrayList<>())
                        .add(new Span(row.get(channelAt), onset, offset, table.place()));
            }
        }
        return labels;
    }

    private static Example.Opened open(Path file, ReadOptions options, List<Span> spans) {
        Recording recording = Formats.logNotes(file, Formats.open(file, options));
        List<String> names = recording.format().names();
        for (Span span : spans) {
            if (options.channels().isEmpty()
                    && !span.channel().equals("*")
                    && !names.contains(span.channel())) {
                recording.close();
                throw new InputException(
                        span.place(),
                        file.getFileName() + " has no channel " + quote(span.channel()),
                        "write * for all channels, or " + Spelling.remedy(span.channel(), names));
            }
        }
        double rateHz = recording.format().rateHz();
        List<NavigableMap<Double, Double>> active =
                names.stream().map(name -> merged(spans, name)).toList();
        return new Example.Opened(
                recording,
                (channel, sample) -> {
                    Map.Entry<Double, Double> latest =
                            active.get(channel).floorEntry(sample / rateHz);
                    return latest != null && sample / rateHz < latest.getValue();
                });
    }

    /** Maps each of a channel's onsets to the latest offset of the spans begun by then. */
    private static NavigableMap<Double, Double> merged(List<Span> spans, String channel) {
        TreeMap<Double, Double> ends = new TreeMap<>();
        double latest = Double.NEGATIVE_INFINITY;
        for (Span span : spans.stream().sorted(Comparator.comparingDouble(Span::onset)).toList()) {
            if (span.channel().equals("*") || span.channel().equals(channel)) {
                latest = Math.max(latest, span.offset());
                ends.put(span.onset(), latest);
            }
        }
        return ends;
    }
}
