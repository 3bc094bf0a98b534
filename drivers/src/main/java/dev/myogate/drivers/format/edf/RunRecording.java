package dev.myogate.drivers.format.edf;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.format.Annotation;
import dev.myogate.drivers.format.Bytes;
import dev.myogate.drivers.format.ReadContext;
import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * All the files of one run of a gateway as one recording. The time between them is lost samples.
 */
public final class RunRecording implements Recording, Dated {
    private static final double MAX_OUTAGE_SECONDS = 31 * 86_400;

    /** A file, with its first sample counted from the recording's. */
    private record Part(Path file, long first) {}

    private final ReadOptions options;
    private final Deque<Part> parts = new ArrayDeque<>();
    private final Part opening;
    private final Summary summary;
    private final String run;
    private final long origin;
    private @Nullable Recording current;
    private long position;

    /** Opens the run that a file belongs to or, given a folder, the latest run in it. */
    public RunRecording(ReadContext reading) {
        this(reading, 0, Long.MAX_VALUE);
    }

    /** Opens what is stored of that run from one of its samples to just before another. */
    public RunRecording(ReadContext reading, long from, long to) {
        options = reading.options();
        Map<Path, Extension> files = filesWithin(filesOfRun(reading), from, to);
        origin = Math.max(from, files.values().iterator().next().first());
        run = files.values().iterator().next().run();
        KeptAnnotations annotations = new KeptAnnotations();
        StreamFormat format = null;
        long end = 0;
        for (Map.Entry<Path, Extension> file : files.entrySet()) {
            long first = file.getValue().first() - origin;
            try (Recording part = open(file.getKey())) {
                if ((format != null && !format.equals(part.format()))
                        || (!parts.isEmpty() && first < parts.getLast().first())) {
                    throw reading.damaged(
                            file.getKey().getFileName() + " does not continue the file before it");
                }
                format = part.format();
                double rateHz = format.rateHz();
                reading.requireFillable(
                        (first - end) / rateHz, MAX_OUTAGE_SECONDS, "read the files one at a time");
                part.summary()
                        .notes()
                        .forEach(note -> reading.note(file.getKey().getFileName() + ": " + note));
                for (Annotation note : part.summary().annotations()) {
                    double onset = note.onset() + first / rateHz;
                    long at = origin + Math.round(onset * rateHz);
                    if (from == 0 ? at <= to : (at >= from && at <= to)) {
                        annotations.add(new Annotation(onset, note.duration(), note.text()));
                    }
                }
                end = Math.max(end, first + part.summary().samples());
                parts.add(new Part(file.getKey(), first));
            }
        }
        opening = parts.getFirst();
        if (origin > from) {
            reading.note(
                    (from == 0 ? "the run's" : "its")
                            + " first "
                            + (origin - from)
                            + " samples are not here, so times count from "
                            + parts.getFirst().file().getFileName());
        }
        List<Annotation> kept = annotations.list(reading);
        summary =
                new Summary(
                        "BDF+, "
                                + parts.getFirst().file().getFileName()
                                + " to "
                                + parts.getLast().file().getFileName(),
                        requireNonNull(format),
                        Math.max(0, Math.min(end, to - origin)),
                        reading.notes(),
                        kept);
    }

    /**
     * Leaves out the files that begin after a range, or are followed by one that begins before it.
     */
    private static Map<Path, Extension> filesWithin(Map<Path, Extension> run, long from, long to) {
        Map<Path, Extension> within = new LinkedHashMap<>();
        run.forEach(
                (file, found) -> {
                    if (from > 0 && found.first() < from) {
                        within.clear();
                    }
                    if (within.isEmpty() || found.first() <= to) {
                        within.put(file, found);
                    }
                });
        return within;
    }

    private static Map<Path, Extension> filesOfRun(ReadContext reading) {
        boolean folder = Files.isDirectory(reading.file());
        NavigableMap<Integer, Path> all;
        try {
            all =
                    RawFiles.in(
                            folder
                                    ? reading.file()
                                    : requireNonNull(reading.file().toAbsolutePath().getParent()));
        } catch (IOException e) {
            throw InputException.unreadable(reading.file(), e);
        }
        NavigableMap<Integer, Extension> ours = new TreeMap<>();
        all.forEach(
                (number, file) -> {
                    try {
                        Optional.ofNullable(extensionOf(file, reading))
                                .ifPresent(found -> ours.put(number, found));
                    } catch (InputException e) {
                        reading.note(file.getFileName() + " is left out: " + e.getMessage());
                    }
                });
        Extension wanted =
                ours.isEmpty()
                        ? null
                        : folder
                                ? ours.lastEntry().getValue()
                                : extensionOf(reading.file(), reading);
        ours.values().removeIf(found -> wanted == null || !found.run().equals(wanted.run()));
        Map<Path, Extension> run = new LinkedHashMap<>();
        ours.forEach(
                (number, found) -> {
                    run.put(requireNonNull(all.get(number)), found);
                    if (number < ours.lastKey() && !all.containsKey(number + 1)) {
                        reading.note(
                                RawFiles.name(number + 1)
                                        + " is missing, and its time is read as lost samples");
                    }
                });
        if (run.isEmpty()) {
            throw reading.error(
                    "there is no gateway's recording here, such as " + RawFiles.name(1),
                    folder
                            ? "name a file inside the folder"
                            : "leave out " + reading.options().spell("whole_run"));
        }
        if (folder && run.size() < all.size()) {
            reading.note(
                    "this is the folder's latest run; for another, name one of its files, with "
                            + reading.options().spell("whole_run"));
        }
        return run;
    }

    private static @Nullable Extension extensionOf(Path file, ReadContext run) {
        ReadContext reading = new ReadContext(file, run.options());
        try (Bytes bytes = new Bytes(file)) {
            return Extension.of(reading, EdfHeader.read(reading, bytes));
        }
    }

    /** Notes that a file is not the whole of its run, if so. */
    public static void noteIfPart(ReadContext reading) {
        boolean named = reading.file().toString().matches(".*raw-\\d+\\.bdf");
        Extension own = named ? extensionOf(reading.file(), reading) : null;
        if (own == null) {
            return;
        }
        if (own.first() > 0
                || filesOfRun(new ReadContext(reading.file(), reading.options())).size() > 1) {
            reading.note(
                    "this is one file of a longer run, from its sample "
                            + own.first()
                            + " on; "
                            + reading.options().spell("whole_run")
                            + " reads them all");
        }
    }

    private EdfRecording open(Path file) {
        return (EdfRecording)
                new Bytes(file)
                        .openAs(bytes -> new EdfRecording(new ReadContext(file, options), bytes));
    }

    /** Returns the index in the run of the first sample that is read. */
    public long origin() {
        return origin;
    }

    @Override
    public @Nullable SampleTimes times() {
        try (EdfRecording first = open(opening.file())) {
            SampleTimes own = first.times();
            return own == null
                    ? null
                    : new SampleTimes(
                            sample -> own.unixAt().applyAsDouble(sample - opening.first()),
                            own.origin());
        }
    }

    @Override
    public Summary summary() {
        return summary;
    }

    @Override
    public String run() {
        return run;
    }

    @Override
    public boolean read(double[] frame) {
        if (position == summary.samples()) {
            return false;
        }
        while (current == null || !current.read(frame)) {
            close();
            if (parts.isEmpty() || parts.getFirst().first() > position) {
                Arrays.fill(frame, 0, summary.format().width(), Double.NaN);
                break;
            }
            Part part = parts.removeFirst();
            EdfRecording next = open(part.file());
            current = next;
            // A record whose sync failed is written again, at the start of the next file.
            next.seek(position - part.first());
        }
        position++;
        return true;
    }

    @Override
    public void close() {
        if (current != null) {
            current.close();
            current = null;
        }
    }
}
