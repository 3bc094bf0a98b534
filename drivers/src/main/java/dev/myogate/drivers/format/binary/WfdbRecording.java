package dev.myogate.drivers.format.binary;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.format.Bytes;
import dev.myogate.drivers.format.Column;
import dev.myogate.drivers.format.ReadContext;
import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.Scale;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A PhysioNet record in format 16 or 212, whose signals may lie in several files. */
public final class WfdbRecording implements Recording {
    private final List<WfdbHeader.WfdbSignal> signals;
    private final Map<String, SampleFile> files = new LinkedHashMap<>();
    private final List<SampleFile> fileOfSignal = new ArrayList<>();
    private final FramePicker picker;
    private final Summary summary;

    /** Returns whether a file that begins with this text is a WFDB header. */
    public static boolean isHeader(String start) {
        return WfdbHeader.START.matcher(start).lookingAt();
    }

    public WfdbRecording(ReadContext reading, Path headerFile) {
        WfdbHeader header;
        try (Bytes bytes = new Bytes(headerFile)) {
            header = WfdbHeader.read(reading, bytes);
        }
        signals = header.signals();
        List<Column> columns =
                reading.named(signals.stream().map(WfdbHeader.WfdbSignal::column).toList());
        int[] chosen = reading.choose(columns);
        StreamFormat format =
                new StreamFormat(
                        reading.rate(header.rateHz()),
                        Arrays.stream(chosen)
                                .mapToObj(i -> channel(columns.get(i), signals.get(i)))
                                .toList());
        long frames;
        try {
            frames = openFiles(reading, headerFile, header.samples());
        } catch (InputException e) {
            close();
            throw e;
        }
        picker =
                new FramePicker(
                        i -> fileOfSignal.get(i).next(signals.get(i).scale()),
                        signals.size(),
                        chosen,
                        frames);
        summary = new Summary("WFDB", format, frames, reading.notes(), List.of());
    }

    private static Channel channel(Column column, WfdbHeader.WfdbSignal signal) {
        int limit = signal.format() == 16 ? 32_768 : 2048;
        Scale scale = signal.scale();
        return new Channel(
                column.name(),
                column.unit(),
                Math.max(Math.abs(scale.value(limit)), Math.abs(scale.value(-limit))),
                scale);
    }

    /** Returns how many frames all the files hold. */
    private long openFiles(ReadContext reading, Path headerFile, long stated) {
        for (WfdbHeader.WfdbSignal signal : signals) {
            SampleFile file =
                    files.computeIfAbsent(
                            signal.file(),
                            name ->
                                    new SampleFile(
                                            new Bytes(headerFile.resolveSibling(name))
                                                    .seek(signal.offset()),
                                            signal.format()));
            if (file.format != signal.format()) {
                throw reading.damaged(
                        "the signals in " + quote(signal.file()) + " have different formats");
            }
            file.signals++;
            fileOfSignal.add(file);
        }
        long present = files.values().stream().mapToLong(SampleFile::frames).min().orElse(0);
        if (present <= 0) {
            throw reading.empty();
        }
        if (present < stated) {
            reading.note(
                    "the header promises "
                            + stated
                            + " samples, but only "
                            + present
                            + " are there");
        }
        return stated > 0 ? Math.min(stated, present) : present;
    }

    @Override
    public Summary summary() {
        return summary;
    }

    @Override
    public boolean read(double[] frame) {
        return picker.read(frame);
    }

    @Override
    public void close() {
        files.values().forEach(file -> file.bytes.close());
    }

    /** Format 212 packs two samples in three bytes: the middle one holds the high bits of both. */
    private static final class SampleFile {
        final Bytes bytes;
        final int format;
        int signals;
        private boolean second;
        private int middle;

        SampleFile(Bytes bytes, int format) {
            this.bytes = bytes;
            this.format = format;
        }

        long frames() {
            long size = bytes.size() - bytes.position();
            return (format == 16 ? size / 2 : size * 2 / 3) / signals;
        }

        /** The most negative count marks a sample as invalid. */
        double next(Scale scale) {
            int count = format == 16 ? bytes.signed(2) : nextPacked();
            return count == (format == 16 ? -32_768 : -2048) ? Double.NaN : scale.value(count);
        }

        private int nextPacked() {
            int low = bytes.signed(1) & 0xFF;
            middle = second ? middle >> 4 : bytes.signed(1);
            second = !second;
            return (middle << 8 | low) << 20 >> 20;
        }
    }
}
