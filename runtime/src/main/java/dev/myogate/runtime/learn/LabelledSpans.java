package dev.myogate.runtime.learn;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.format.text.TextTable;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.settings.Spelling;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** The activations or the cues that a labels.csv lists, by recording. */
final class LabelledSpans {
    private record Span(
            String channel,
            String label,
            boolean full,
            double onset,
            double offset,
            String place) {}

    private final boolean cued;
    private final Map<String, String> spellings = new HashMap<>();

    private final Map<Path, List<Span>> byFile = new HashMap<>();

    LabelledSpans(Path file) {
        try (TextTable table = new TextTable(file)) {
            int fileAt = table.column("file");
            // A table of activations may have any other columns, so its channel column decides.
            cued = table.header().contains("label") && !table.header().contains("channel");
            int nameAt = table.column(cued ? "label" : "channel");
            int effortAt = table.header().indexOf("effort");
            int onsetAt = table.column("onset_s");
            int offsetAt = table.column("offset_s");
            for (List<String> row = table.next(); row != null; row = table.next()) {
                if (row.stream().allMatch(String::isEmpty)) {
                    continue;
                }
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
                if (cued) {
                    requireOneSpelling(row.get(nameAt).strip(), table.place());
                }
                byFile.computeIfAbsent(
                                IndexRow.resolve(file, row.get(fileAt), table),
                                key -> new ArrayList<>())
                        .add(
                                new Span(
                                        cued ? "*" : row.get(nameAt),
                                        cued
                                                ? LabelledIndex.requireLabel(
                                                        row.get(nameAt), table.place())
                                                : "",
                                        effortAt >= 0 && row.get(effortAt).equals("full"),
                                        onset,
                                        offset,
                                        table.place()));
            }
        }
    }

    /** "Fist" beside "fist" would be trained as a gesture of its own. */
    private void requireOneSpelling(String label, String place) {
        String plain =
                Normalizer.normalize(label, Normalizer.Form.NFKC)
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("\\.$", "");
        String earlier = spellings.putIfAbsent(plain, label);
        if (earlier != null && !earlier.equals(label)) {
            throw new InputException(
                    place,
                    quote(label) + " is also written " + quote(earlier),
                    "spell each gesture one way");
        }
    }

    boolean isCued() {
        return cued;
    }

    /** Returns a recording's cues. One for rest is the same as none. */
    List<CueSpan> cues(Path file) {
        List<CueSpan> cues = new ArrayList<>();
        for (Span span :
                byFile.getOrDefault(file, List.of()).stream()
                        .sorted(Comparator.comparingDouble(Span::onset))
                        .toList()) {
            if (span.label().equalsIgnoreCase(Cue.REST)) {
                continue;
            }
            if (!cues.isEmpty() && span.onset() < cues.get(cues.size() - 1).offset()) {
                throw new InputException(
                        span.place(),
                        "this cue begins before the one before it ends",
                        "give one gesture at a time");
            }
            cues.add(new CueSpan(span.label(), span.onset(), span.offset(), span.full()));
        }
        return cues;
    }

    /**
     * An index may list only some of the labelled files, but a misspelt name would teach bursts as
     * rest.
     */
    void requireMatched(Set<Path> listed) {
        Optional<Path> unlabelled =
                listed.stream().filter(file -> !byFile.containsKey(file)).findFirst();
        byFile.forEach(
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

    /**
     * Returns a recording's truth. Unless {@code whole}, labels may name channels that were not
     * read.
     */
    Example.Truth of(Path file, StreamFormat format, boolean whole) {
        List<Span> spans = byFile.getOrDefault(file, List.of());
        List<String> names = format.names();
        for (Span span : spans) {
            if (whole && !span.channel().equals("*") && !names.contains(span.channel())) {
                throw new InputException(
                        span.place(),
                        file.getFileName() + " has no channel " + quote(span.channel()),
                        "write * for all channels, or " + Spelling.remedy(span.channel(), names));
            }
        }
        List<NavigableMap<Double, Double>> active =
                names.stream().map(name -> merged(spans, name)).toList();
        return (channel, sample) -> {
            double seconds = sample / format.rateHz();
            Map.Entry<Double, Double> latest = active.get(channel).floorEntry(seconds);
            return latest != null && seconds < latest.getValue();
        };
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
