package dev.myogate.runtime.learn;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.config.Task;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An index of recordings: of activations if a labels.csv lies beside it, and else of gestures. */
public record LabelledIndex(Task task, List<Example> examples) {
    private static final int MAX_LABEL = 64;

    public static Path labelsOf(Path index) {
        return index.resolveSibling("labels.csv");
    }

    /**
     * Reads an index, and opens none of its recordings yet.
     *
     * @param fallback the rate for rows without one, and the channels to read
     */
    public static LabelledIndex read(Path index, ReadOptions fallback) {
        List<IndexRow> listings = IndexRow.read(index, fallback.rateHz());
        LabelledSpans spans =
                Files.exists(labelsOf(index)) ? new LabelledSpans(labelsOf(index)) : null;
        if (spans != null) {
            spans.requireMatched(
                    listings.stream()
                            .map(IndexRow::file)
                            .collect(Collectors.toCollection(LinkedHashSet::new)));
        } else if (!listings.get(0).cells().containsKey("label")) {
            throw new InputException(
                    index.toString(),
                    "it has no label column, and there is no labels.csv beside it",
                    "name each recording's gesture under label; or list each activation in labels.csv, under file, channel, onset_s and offset_s");
        }
        Map<Path, Example> examples = new LinkedHashMap<>();
        for (IndexRow listing : listings) {
            String gesture =
                    spans == null ? requireLabel(listing.cell("label"), listing.place()) : "";
            Example earlier =
                    examples.put(
                            listing.file(),
                            new Example(
                                    listing.file().toString(),
                                    listing.cell("subject"),
                                    gesture,
                                    () -> open(listing, fallback, spans)));
            if (earlier != null && !earlier.gesture().equals(gesture)) {
                throw new InputException(
                        listing.place(),
                        "this file is also listed as " + quote(earlier.gesture()),
                        "give each recording one gesture");
            }
        }
        return new LabelledIndex(
                spans == null ? Task.GESTURE : Task.ACTIVATION, List.copyOf(examples.values()));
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

    private static Example.Opened open(
            IndexRow listing, ReadOptions options, @Nullable LabelledSpans spans) {
        Recording recording = listing.open(options);
        try {
            return new Example.Opened(
                    recording,
                    spans == null
                            ? (channel, sample) -> true
                            : spans.of(
                                    listing.file(),
                                    recording.format(),
                                    options.channels().isEmpty()));
        } catch (InputException e) {
            recording.close();
            throw e;
        }
    }
}
