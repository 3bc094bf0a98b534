package dev.myogate.drivers.format.edf;

import static dev.myogate.drivers.support.InputException.quote;
import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.format.Annotation;
import dev.myogate.drivers.format.Bytes;
import dev.myogate.drivers.format.Column;
import dev.myogate.drivers.format.ReadContext;
import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.format.Role;
import dev.myogate.drivers.format.text.Cells;
import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.Scale;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.time.Timeline;
import dev.myogate.drivers.time.TimelineFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One EDF, EDF+, BDF or BDF+ file, of which one record at a time is in memory. */
public final class EdfRecording implements Recording, Dated {
    private static final long MAX_RECORD_BYTES = 1 << 26;
    private static final double MAX_PAUSED_SECONDS = 86_400;

    private final @Nullable Extension extension;

    private final Path file;
    private final Bytes bytes;
    private final EdfHeader header;
    private final AnnotationLists lists;
    private final boolean discontinuous;
    private final long records;
    private final int framesPerRecord;
    private final int[] chosen;
    private final Scale[] scales;
    private final Summary summary;

    /** The present record's samples of the chosen signals, and of the lost flags. */
    private final byte[][] samples;

    private final int[] loaded;
    private final long[] offsets;
    private final long recordBytes;
    private long record;
    private int inRecord;
    private long position;
    private long resumeAt;

    /** Returns whether a file that begins with this text is EDF or BDF. */
    public static boolean isOne(String start) {
        return start.startsWith(EdfHeader.BDF_MARK) || start.matches("(?s)0 {7}[^\\n\\r]{160}.*");
    }

    public EdfRecording(ReadContext reading, Bytes bytes) {
        this.bytes = bytes;
        file = reading.file();
        header = EdfHeader.read(reading, bytes);
        extension = Extension.of(reading, header);
        recordBytes = header.recordBytes();
        records = countRecords(reading);
        lists = new AnnotationLists(bytes, header);
        discontinuous = header.variant().matches("[EB]DF\\+D.*");

        int[] ordinary =
                signalsWhere(signal -> !signal.holdsAnnotations() && !Extension.holdsFlags(signal));
        List<Column> columns =
                reading.named(
                        Arrays.stream(ordinary)
                                .mapToObj(i -> column(header.signals().get(i)))
                                .toList());
        int[] picked = reading.choose(columns);
        chosen = Arrays.stream(picked).map(i -> ordinary[i]).toArray();
        loaded =
                IntStream.concat(
                                Arrays.stream(chosen),
                                Arrays.stream(signalsWhere(Extension::holdsFlags)))
                        .toArray();
        offsets = Arrays.stream(loaded).mapToLong(header::offsetOf).toArray();
        framesPerRecord = header.signals().get(chosen[0]).samples();
        requireSoundSizes(reading, ordinary.length);
        List<Channel> channels =
                Arrays.stream(picked)
                        .mapToObj(
                                i ->
                                        channel(
                                                reading,
                                                columns.get(i),
                                                header.signals().get(ordinary[i])))
                        .toList();
        scales = channels.stream().map(Channel::scale).toArray(Scale[]::new);
        StreamFormat format =
                new StreamFormat(
                        reading.rate(
                                extension == null
                                        ? columns.get(picked[0]).rateHz()
                                        : extension.rateHz()),
                        channels);

        samples = new byte[loaded.length][framesPerRecord * header.sampleBytes()];
        long length =
                discontinuous ? lengthWithPauses(reading, format.rateHz()) : lengthWithoutPadding();

        List<Annotation> annotations = lists.all(reading, records);
        String kind =
                (header.sampleBytes() == 3 ? "BDF" : "EDF")
                        + (header.variant().startsWith("+", 3) ? "+" : "");
        summary = new Summary(kind, format, length, reading.notes(), annotations);
        inRecord = framesPerRecord;
    }

    private int[] signalsWhere(Predicate<EdfHeader.EdfSignal> test) {
        return IntStream.range(0, header.signals().size())
                .filter(i -> test.test(header.signals().get(i)))
                .toArray();
    }

    /** Trusts the header only as far as the file bears it out. */
    private long countRecords(ReadContext reading) {
        long present = (bytes.size() - header.length()) / recordBytes;
        if (present == 0) {
            throw reading.error(
                    "the file ends before its first record does",
                    "copy the file again; if it is whole, nothing was recorded");
        }
        if (header.records() <= 0) {
            reading.note(
                    "the header does not count its records, as after an unclean stop; the "
                            + present
                            + " whole ones are read");
            return present;
        }
        if (header.records() > present) {
            reading.note(
                    "the file is cut short: "
                            + present
                            + " of its "
                            + header.records()
                            + " records are whole, and are read");
        } else if (header.records() < present) {
            reading.note(
                    "the header counts "
                            + header.records()
                            + " records; the "
                            + (present - header.records())
                            + " after them may be unfinished, and are not read");
        }
        return Math.min(present, header.records());
    }

    private void requireSoundSizes(ReadContext reading, int ordinary) {
        if ((long) loaded.length * framesPerRecord * header.sampleBytes()
                > Math.min(MAX_RECORD_BYTES, Runtime.getRuntime().maxMemory() / 4)) {
            throw reading.error(
                    "one record of these channels takes more than 64 MiB, or a quarter of the memory",
                    "pick fewer with "
                            + reading.options().spell("channels")
                            + ", or export it with shorter records");
        }
        boolean flagsFit =
                extension == null
                        || (loaded.length - chosen.length == Extension.flagSignals(ordinary)
                                && Arrays.stream(chosen).allMatch(signal -> signal < ordinary));
        if (!flagsFit
                || Arrays.stream(loaded)
                        .anyMatch(i -> header.signals().get(i).samples() != framesPerRecord)
                || !(recordSeconds() > 0)) {
            throw reading.damaged("the header's signals or its record length do not agree");
        }
    }

    private double recordSeconds() {
        return Cells.number(header.recordSeconds());
    }

    private Column column(EdfHeader.EdfSignal signal) {
        double rateHz = signal.samples() / recordSeconds();
        if (extension != null) {
            // These were the gateway's channels, whatever their names suggest.
            return new Column(
                    Extension.name(signal),
                    signal.unit(),
                    rateHz,
                    Extension.isAside(signal) ? Role.OTHER_SENSOR : Role.SIGNAL);
        }
        Column column = Column.of(signal.label(), signal.unit(), rateHz);
        return column.role() == Role.SIGNAL ? column : column.as(Role.OTHER_SENSOR);
    }

    private Channel channel(ReadContext reading, Column column, EdfHeader.EdfSignal signal) {
        double[] exact = extension == null ? statedScale(signal) : Extension.scale(signal);
        if (exact.length != 3
                || !(Math.abs(exact[0]) > 1e-40
                        && Math.abs(exact[0]) * Scale.MAX_COUNT + Math.abs(exact[1])
                                <= 2 * StreamFormat.MAX_MAGNITUDE
                        && Math.abs(exact[1] / exact[0]) < 1e9
                        && exact[2] > 0
                        && exact[2] <= StreamFormat.MAX_MAGNITUDE)) {
            throw reading.error(
                    "the header gives the signal " + quote(column.name()) + " no usable scale",
                    "export the file again, or leave the signal out with "
                            + reading.options().spell("channels"));
        }
        return new Channel(column.name(), column.unit(), exact[2], new Scale(exact[0], exact[1]));
    }

    private static double[] statedScale(EdfHeader.EdfSignal signal) {
        double min = Cells.number(signal.physicalMin());
        double max = Cells.number(signal.physicalMax());
        double lowest = Cells.number(signal.digitalMin());
        double step = (max - min) / (Cells.number(signal.digitalMax()) - lowest);
        return new double[] {step, min - lowest * step, Math.max(Math.abs(min), Math.abs(max))};
    }

    private long lengthWithoutPadding() {
        for (long last = records - 1; extension != null && last >= 0; last--) {
            load(last);
            for (int frames = framesPerRecord; frames > 0; frames--) {
                if (count(chosen.length, frames - 1) != Extension.PADDING) {
                    return last * framesPerRecord + frames;
                }
            }
        }
        return extension == null ? records * framesPerRecord : 0;
    }

    private long lengthWithPauses(ReadContext reading, double rateHz) {
        long end = 0;
        for (long each = 0; each < records; each++) {
            double start = startOf(each);
            if (!(start >= end - 1)) {
                throw reading.damaged(
                        "record "
                                + (each + 1)
                                + " has no time, or begins before the one before it ends");
            }
            reading.requireFillable(
                    (start - each * framesPerRecord) / rateHz,
                    MAX_PAUSED_SECONDS,
                    "export each part as a file of its own");
            end = Math.max(end, Math.round(start)) + framesPerRecord;
        }
        if (end > records * framesPerRecord) {
            reading.note(
                    "the pauses between its records are read as "
                            + (end - records * framesPerRecord)
                            + " lost samples");
        }
        return end;
    }

    /** Returns the sample at which a record of a discontinuous file begins. */
    private double startOf(long index) {
        return (lists.startOf(index) - lists.startOf(0)) * framesPerRecord / recordSeconds();
    }

    private void load(long index) {
        for (int i = 0; i < loaded.length; i++) {
            bytes.seek(header.length() + index * recordBytes + offsets[i]).fill(samples[i]);
        }
    }

    private int count(int signal, int frame) {
        byte[] raw = samples[signal];
        int at = frame * header.sampleBytes();
        return header.sampleBytes() == 2
                ? (raw[at] & 0xFF) | raw[at + 1] << 8
                : (raw[at] & 0xFF) | (raw[at + 1] & 0xFF) << 8 | raw[at + 2] << 16;
    }

    @Override
    public Summary summary() {
        return summary;
    }

    @Override
    public String run() {
        return extension == null ? "" : extension.run();
    }

    @Override
    public @Nullable SampleTimes times() {
        Timeline timeline =
                extension == null
                        ? null
                        : TimelineFile.read(
                                requireNonNull(file.toAbsolutePath().getParent()), extension.run());
        if (extension != null && timeline != null) {
            long first = extension.first();
            return new SampleTimes(
                    sample -> timeline.unixAt(first + sample), timeline.link().origin());
        }
        double fraction = lists.startOf(0);
        double start = StartTime.secondOf(header) + (Double.isNaN(fraction) ? 0 : fraction);
        return Double.isNaN(start)
                ? null
                : new SampleTimes(sample -> start + sample / summary.format().rateHz(), null);
    }

    /** Goes to a sample of a continuous file. */
    void seek(long sample) {
        position = Math.min(sample, summary.samples());
        if (position < summary.samples()) {
            record = position / framesPerRecord;
            load(record++);
            inRecord = (int) (position % framesPerRecord);
        }
    }

    @Override
    public boolean read(double[] frame) {
        if (position == summary.samples()) {
            return false;
        }
        if (inRecord == framesPerRecord) {
            resumeAt = discontinuous ? Math.round(startOf(record)) : 0;
            load(record++);
            inRecord = 0;
        }
        boolean paused = position++ < resumeAt;
        for (int i = 0; i < chosen.length; i++) {
            frame[i] =
                    paused || isLost(chosen[i]) ? Double.NaN : scales[i].value(count(i, inRecord));
        }
        inRecord += paused ? 0 : 1;
        return true;
    }

    private boolean isLost(int signal) {
        return extension != null
                && (count(chosen.length + signal / Extension.FLAGS_PER_SIGNAL, inRecord)
                                        >> (signal % Extension.FLAGS_PER_SIGNAL)
                                & 1)
                        != 0;
    }

    @Override
    public void close() {
        bytes.close();
    }
}
