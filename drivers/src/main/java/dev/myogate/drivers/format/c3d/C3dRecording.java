package dev.myogate.drivers.format.c3d;

import static dev.myogate.drivers.format.c3d.C3dParameters.at;

import dev.myogate.drivers.format.Annotation;
import dev.myogate.drivers.format.Bytes;
import dev.myogate.drivers.format.Column;
import dev.myogate.drivers.format.NumberType;
import dev.myogate.drivers.format.ReadContext;
import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.format.Role;
import dev.myogate.drivers.format.table.Rows;
import dev.myogate.drivers.format.table.TableRecording;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Opens a C3D file. Each frame holds the markers, and then several samples of every analogue
 * channel; a value is {@code (stored - offset) * scale * general scale}. The libraries for it are
 * native, and too large for a gateway.
 */
public final class C3dRecording {
    private static final int BLOCK = 512,
            KEY = 0x50,
            MAX_COLUMNS = 4096,
            MAX_PARAMETER_BYTES = 1 << 20,
            WORD = 1 << 16;

    /** Where the header has its fields. */
    private static final int POINTS = 2,
            ANALOGUE_PER_FRAME = 4,
            FIRST_FRAME = 6,
            LAST_FRAME = 8,
            SCALE = 12,
            DATA_BLOCK = 16,
            SAMPLES_PER_FRAME = 18,
            FRAME_RATE = 20,
            EVENTS = 300,
            EVENT_TIMES = 304,
            EVENT_LABELS = 396,
            MAX_HEADER_EVENTS = 18;

    private final ReadContext reading;
    private final Processor processor;
    private final ByteBuffer header;
    private final C3dParameters parameters;
    private final boolean floats;
    private final boolean unsigned;
    private final int channels;
    private final int samplesPerFrame;
    private final long dataStart;
    private final long markerBytes;
    private final long frameBytes;
    private final long frames;
    private final double[] offsets;
    private final double[] scales;

    /** The first byte is the parameters' block, and there the fourth names a processor. */
    public static boolean isOne(String start) {
        if (start.length() < BLOCK || start.charAt(1) != KEY || start.charAt(0) < 2) {
            return false;
        }
        int at = (start.charAt(0) - 1) * BLOCK + 3;
        return start.indexOf(0, 2) > 0
                && start.indexOf(0, 2) < FRAME_RATE + 8
                && (at >= start.length() || Processor.of(start.charAt(at)) != null);
    }

    public static Recording open(ReadContext reading) {
        C3dRecording file;
        try (Bytes bytes = new Bytes(reading.file())) {
            file = new C3dRecording(reading, bytes);
        }
        file.annotate();
        return TableRecording.open(
                reading, new TableRecording.TableLayout("C3D", file.columns(), "", 0, file::rows));
    }

    private C3dRecording(ReadContext reading, Bytes bytes) {
        this.reading = reading;
        header = ByteBuffer.wrap(bytes.fill(new byte[BLOCK]));
        long from = ((header.get(0) & 0xFF) - 1L) * BLOCK;
        Processor named = Processor.of(bytes.seek(from + 3).signed(1));
        if (named == null) {
            throw reading.damaged("this C3D file names no known processor");
        }
        processor = named;
        header.order(processor.order());
        dataStart = (header.getChar(DATA_BLOCK) - 1L) * BLOCK;
        if (dataStart <= from) {
            throw reading.damaged(
                    "the header of this C3D file puts its samples before its parameters");
        }
        // The section's own count of blocks is often wrong.
        byte[] section =
                bytes.seek(from)
                        .fill(
                                new byte
                                        [(int)
                                                Math.min(
                                                        MAX_PARAMETER_BYTES,
                                                        Math.min(dataStart, bytes.size()) - from)]);
        parameters = new C3dParameters(ByteBuffer.wrap(section), processor, reading);
        floats = processor.toFloat(header.getInt(SCALE)) < 0;
        int perFrame = header.getChar(ANALOGUE_PER_FRAME);
        channels =
                (int)
                        parameters.number(
                                "ANALOG",
                                "USED",
                                perFrame / (double) Math.max(1, header.getChar(SAMPLES_PER_FRAME)));
        if (channels <= 0 || perFrame == 0) {
            throw reading.error(
                    "this C3D file holds no analogue signals, only markers",
                    "export it again with its analogue devices");
        }
        if (channels > MAX_COLUMNS) {
            throw reading.tooMany(channels);
        }
        if (perFrame % channels != 0) {
            throw reading.damaged(
                    "the header and the parameters of this C3D file do not agree on its channels");
        }
        samplesPerFrame = perFrame / channels;
        markerBytes = 4L * header.getChar(POINTS) * (floats ? 4 : 2);
        frameBytes = markerBytes + (long) perFrame * (floats ? 4 : 2);
        frames = frames(Math.max(0, bytes.size() - dataStart) / frameBytes);
        double[] stated = parameters.numbers("ANALOG", "OFFSET");
        List<String> format = parameters.texts("ANALOG", "FORMAT");
        // Older files say so only by an offset at the middle of 16 bits.
        unsigned =
                format.isEmpty()
                        ? Arrays.stream(stated).anyMatch(offset -> Math.abs(offset) > 32_000)
                        : format.get(0).equalsIgnoreCase("UNSIGNED");
        offsets =
                IntStream.range(0, channels)
                        .mapToDouble(i -> at(stated, i, 0))
                        .map(offset -> unsigned && offset < 0 ? offset + WORD : offset)
                        .toArray();
        double[] own = parameters.numbers("ANALOG", "SCALE");
        double general = parameters.number("ANALOG", "GEN_SCALE", 1);
        scales = IntStream.range(0, channels).mapToDouble(i -> at(own, i, 1) * general).toArray();
    }

    /** The header counts frames in 16 bits, and writers have three ways to count on. */
    private long frames(long present) {
        double counted = header.getChar(LAST_FRAME) - header.getChar(FIRST_FRAME) + 1;
        double stated =
                DoubleStream.of(
                                trialFrame("ACTUAL_END_FIELD")
                                        - trialFrame("ACTUAL_START_FIELD")
                                        + 1,
                                parameters.number("POINT", "LONG_FRAMES", 0),
                                parameters.number("POINT", "FRAMES", 0))
                        .filter(
                                count ->
                                        count > counted
                                                && count + header.getChar(FIRST_FRAME) >= WORD)
                        .findFirst()
                        .orElse(
                                header.getChar(LAST_FRAME) == WORD - 1 || counted <= 0
                                        ? (double) present
                                        : counted);
        if (stated > present) {
            reading.note("the file is cut short, and its whole frames are read");
        }
        return (long) Math.min(stated, (double) present);
    }

    private double trialFrame(String name) {
        double[] words = parameters.numbers("TRIAL", name);
        return words.length < 2
                ? Double.NaN
                : ((int) words[0] & 0xFFFF) + (double) WORD * ((int) words[1] & 0xFFFF);
    }

    private double frameRateHz() {
        return processor.toDecimal(header.getInt(FRAME_RATE));
    }

    private List<Column> columns() {
        double framedHz = frameRateHz() * samplesPerFrame;
        double statedHz = parameters.number("ANALOG", "RATE", 0);
        double rateHz =
                statedHz > 0 && !(Math.abs(framedHz / statedHz - 1) > 1e-3 && framedHz > 0)
                        ? statedHz
                        : framedHz > 0 ? framedHz : Double.NaN;
        if (statedHz > 0 && rateHz != statedHz) {
            reading.note(
                    "ANALOG:RATE is "
                            + (float) statedHz
                            + " Hz, but the rate of its frames is used");
        }
        List<String> labels = parameters.texts("ANALOG", "LABELS");
        List<String> units = parameters.texts("ANALOG", "UNITS");
        Set<Double> plates =
                Arrays.stream(parameters.numbers("FORCE_PLATFORM", "CHANNEL"))
                        .boxed()
                        .collect(Collectors.toSet());
        boolean hasPlates = parameters.number("FORCE_PLATFORM", "USED", 0) > 0;
        List<Column> columns = new ArrayList<>();
        for (int i = 0; i < channels; i++) {
            Column column = Column.of(at(labels, i), at(units, i), rateHz);
            boolean other = column.role() != Role.SIGNAL || (hasPlates && plates.contains(i + 1.0));
            columns.add(other ? column.as(Role.OTHER_SENSOR) : column);
        }
        return columns;
    }

    /** Events are timed from frame 1, which a cropped trial no longer has. */
    private void annotate() {
        double first =
                trialFrame("ACTUAL_START_FIELD") >= WORD
                        ? trialFrame("ACTUAL_START_FIELD")
                        : header.getChar(FIRST_FRAME);
        double start = Math.max(0, first - 1) / frameRateHz();
        double[] times = parameters.numbers("EVENT", "TIMES");
        List<String> contexts = parameters.texts("EVENT", "CONTEXTS");
        List<String> labels = parameters.texts("EVENT", "LABELS");
        double used =
                Math.min(times.length / 2, (int) parameters.number("EVENT", "USED", times.length));
        for (int i = 0; i < used; i++) {
            reading.annotate(
                    new Annotation(
                            60 * times[2 * i] + times[2 * i + 1] - start,
                            0,
                            at(contexts, i) + " " + at(labels, i)));
        }
        for (int i = 0; used <= 0 && i < Math.min(header.getChar(EVENTS), MAX_HEADER_EVENTS); i++) {
            reading.annotate(
                    new Annotation(
                            processor.toDecimal(header.getInt(EVENT_TIMES + 4 * i)) - start,
                            0,
                            C3dParameters.text(header, EVENT_LABELS + 4 * i, 4)));
        }
    }

    private Rows rows() {
        Bytes bytes = new Bytes(reading.file());
        NumberType stored = floats ? NumberType.I4 : unsigned ? NumberType.U2 : NumberType.I2;
        return new Rows() {
            private long next;

            @Override
            public boolean next(double[] row) {
                if (next == frames * samplesPerFrame) {
                    return false;
                }
                if (next % samplesPerFrame == 0) {
                    bytes.seek(dataStart + next / samplesPerFrame * frameBytes + markerBytes);
                }
                next++;
                for (int i = 0; i < row.length; i++) {
                    double value = stored.next(bytes, processor.order());
                    row[i] =
                            Rows.cell(
                                    ((floats ? processor.toFloat((int) value) : value) - offsets[i])
                                            * scales[i]);
                }
                return true;
            }

            @Override
            public void close() {
                bytes.close();
            }
        };
    }
}
