package dev.myogate.drivers.format.open;

import dev.myogate.drivers.format.Bytes;
import dev.myogate.drivers.format.ReadContext;
import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.format.binary.MatRecording;
import dev.myogate.drivers.format.binary.WavRecording;
import dev.myogate.drivers.format.binary.WfdbRecording;
import dev.myogate.drivers.format.edf.EdfRecording;
import dev.myogate.drivers.format.edf.RunRecording;
import dev.myogate.drivers.format.text.TextRecording;
import dev.myogate.drivers.support.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.tinylog.Logger;

/**
 * Recognises a recording by its content. A new format is a {@link Recording} class and a line here.
 */
public final class Formats {
    private static final int START_BYTES = 4096;

    /** A format, and how the start of its files looks, with a character for each byte. */
    private record Format(
            Predicate<String> matches, BiFunction<ReadContext, String, Recording> opener) {}

    private static final List<Format> TABLE =
            List.of(
                    new Format(EdfRecording::isOne, (reading, start) -> edf(reading)),
                    new Format(
                            start -> start.matches("(?s)(RIFF|RF64)....WAVE.*"),
                            (reading, start) ->
                                    new Bytes(reading.file())
                                            .openAs(bytes -> new WavRecording(reading, bytes))),
                    new Format(
                            start -> start.matches("(?s)MATLAB \\d\\.\\d MAT-file.*"),
                            (reading, start) -> MatRecording.open(reading, start)),
                    new Format(
                            WfdbRecording::isHeader,
                            (reading, start) -> new WfdbRecording(reading, reading.file())),
                    new Format(
                            start ->
                                    start.startsWith("PK\3\4")
                                            || start.startsWith("\u00D0\u00CF\u0011\u00E0"),
                            (reading, start) -> {
                                throw reading.error(
                                        "this is a workbook or a zip archive",
                                        "unpack it, or save the sheet as CSV");
                            }));

    private Formats() {}

    public static Recording open(Path file, ReadOptions options) {
        ReadContext reading = new ReadContext(file, options);
        Recording recording = recognise(reading, file, options);
        if (recording.summary().samples() == 0) {
            recording.close();
            throw reading.empty();
        }
        return recording;
    }

    private static Recording recognise(ReadContext reading, Path file, ReadOptions options) {
        if (Files.isDirectory(file) || options.has(ReadOptions.Switch.WHOLE_RUN)) {
            return new RunRecording(reading);
        }
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw reading.error(
                    "this is a pipe or a device, and a recording is read twice",
                    "save it to a file first");
        }
        // WFDB's samples have no mark of their own, only a header beside them.
        Path header = Path.of(file.toString().replaceFirst("\\.dat$", ".hea"));
        if (!header.equals(file)
                && Files.isRegularFile(header)
                && WfdbRecording.isHeader(start(header))) {
            return new WfdbRecording(reading, header);
        }
        String start = start(file);
        return TABLE.stream()
                .filter(format -> format.matches().test(start))
                .findFirst()
                .map(format -> format.opener().apply(reading, start))
                .orElseGet(() -> TextRecording.open(reading));
    }

    /** Tells the user what was assumed, since a silent misread is worse than a wordy one. */
    public static Recording logNotes(Path file, Recording recording) {
        recording
                .summary()
                .notes()
                .forEach(note -> Logger.info("{}: {}", file, InputException.printable(note)));
        return recording;
    }

    private static Recording edf(ReadContext reading) {
        RunRecording.noteIfPart(reading);
        return new Bytes(reading.file()).openAs(bytes -> new EdfRecording(reading, bytes));
    }

    private static String start(Path file) {
        try (Bytes bytes = new Bytes(file)) {
            return bytes.text((int) Math.min(START_BYTES, bytes.size()));
        }
    }
}
