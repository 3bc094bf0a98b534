package dev.myogate.drivers.format.open;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.myogate.drivers.format.Archives;
import dev.myogate.drivers.format.Bytes;
import dev.myogate.drivers.format.ReadContext;
import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.format.array.Mat4File;
import dev.myogate.drivers.format.array.Mat5File;
import dev.myogate.drivers.format.array.NumpyFile;
import dev.myogate.drivers.format.binary.WavRecording;
import dev.myogate.drivers.format.binary.WfdbRecording;
import dev.myogate.drivers.format.c3d.C3dRecording;
import dev.myogate.drivers.format.edf.EdfRecording;
import dev.myogate.drivers.format.edf.RunRecording;
import dev.myogate.drivers.format.text.TextRecording;
import dev.myogate.drivers.format.xdf.XdfRecording;
import dev.myogate.drivers.support.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.zip.GZIPInputStream;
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
                            (reading, start) ->
                                    start.startsWith("MATLAB 5")
                                            ? Mat5File.open(reading)
                                            : WorkstationFormat.MAT_7_3.open(reading)),
                    new Format(
                            start -> start.startsWith("XDF:"),
                            (reading, start) -> XdfRecording.open(reading)),
                    new Format(
                            start -> start.startsWith(NumpyFile.MAGIC),
                            (reading, start) -> NumpyFile.open(reading)),
                    new Format(start -> start.startsWith("PK\3\4"), Formats::zip),
                    new Format(C3dRecording::isOne, (reading, start) -> C3dRecording.open(reading)),
                    new Format(Mat4File::isOne, (reading, start) -> Mat4File.open(reading)),
                    new Format(
                            WfdbRecording::isHeader,
                            (reading, start) -> new WfdbRecording(reading, reading.file())));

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
                .orElseGet(() -> text(reading, start));
    }

    private static Recording zip(ReadContext reading, String start) {
        List<String> names = Archives.names(reading);
        if (names.contains("xl/workbook.xml")) {
            return WorkstationFormat.XLSX.open(reading);
        }
        if (names.isEmpty() || !names.stream().allMatch(name -> name.endsWith(".npy"))) {
            throw ForeignFormats.refusal(reading, start, true).orElseThrow();
        }
        return NumpyFile.openArchive(reading);
    }

    private static Recording text(ReadContext reading, String start) {
        String content = start.startsWith("\u001F\u008B") ? unpackedStart(reading.file()) : start;
        if (TABLE.stream().anyMatch(format -> format.matches().test(content))) {
            throw reading.error(
                    "this is a gzipped binary recording, and only text is read that way",
                    "unpack it first, as with gunzip");
        }
        Optional<InputException> refusal =
                ForeignFormats.refusal(reading, content, ForeignFormats.isBinary(reading, content));
        if (refusal.isPresent()) {
            throw refusal.get();
        }
        return TextRecording.open(reading);
    }

    private static String unpackedStart(Path file) {
        try (InputStream packed = Files.newInputStream(file);
                InputStream in = new GZIPInputStream(packed)) {
            return new String(in.readNBytes(START_BYTES), ISO_8859_1);
        } catch (IOException e) {
            throw InputException.unreadable(file, e);
        }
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
