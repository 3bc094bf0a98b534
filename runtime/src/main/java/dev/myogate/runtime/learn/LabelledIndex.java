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

/**
 * An index of recordings. A labels.csv beside it lists activations, or cues for gestures; without
 * one, each recording shows one gesture.
 */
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
        // Every column of a calibration is a muscle, whatever its name suggests. In any index a
        // dead lead stays, or its recording would be narrower than the others.
        ReadOptions options =
                Files.exists(RecipeChoice.fileBeside(index))
                        ? fallback.with(ReadOptions.Switch.OTHER_SENSORS)
                        : fallback.with(ReadOptions.Switch.STILL_COLUMNS);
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
                    "name each recording's gesture under label; or list each activation in labels.csv, under file, channel, onset_s and offset_s; or each cue, under file, onset_s, offset_s and label");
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
                                    (spans != null && spans.isCued())
                                            ? spans.cues(listing.file())
                                            : null,
                                    () -> open(listing, options, spans)));
            if (earlier != null && !earlier.gesture().equals(gesture)) {
                throw new InputException(
                        listing.place(),
                        "this file is also listed as " + quote(earlier.gesture()),
                        "give each recording one gesture");
            }
        }
        return new LabelledIndex(
                (spans == null || spans.isCued()) ? Task.GESTURE : Task.ACTIVATION,
                List.copyOf(examples.values()));
    }

    /** Returns whether it lists unedited recordings with cues. */
    public boolean isCued() {
        return examples.stream().anyMatch(example -> example.cues() != null);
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
