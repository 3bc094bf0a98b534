package dev.myogate.drivers.format.binary;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.format.Bytes;
import dev.myogate.drivers.format.Column;
import dev.myogate.drivers.format.Extent;
import dev.myogate.drivers.format.ReadContext;
import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.Scale;
import dev.myogate.drivers.stream.StreamFormat;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * A WAV file of whole numbers or floats. The JDK's own reader is not used, since it would bring the
 * whole desktop module to the gateway.
 */
public final class WavRecording implements Recording {
    private static final int PCM = 1, FLOAT = 3, EXTENSIBLE = 0xFFFE;

    private record Coding(boolean floating, int channels, double rateHz, int bytes) {}

    private final Bytes bytes;
    private final Coding coding;
    private final int[] chosen;
    private final FramePicker picker;
    private final Summary summary;
    private final long frames;

    public WavRecording(ReadContext reading, Bytes bytes) {
        this.bytes = bytes;
        long length = seekChunk("fmt ", reading);
        coding = coding(reading, length);
        long stated = seekChunk("data", reading);
        long start = bytes.position();
        long present = bytes.size() - start;
        if (stated == 0 || stated > present) {
            reading.note(
                    "the header's length is not the file's, as after a recorder's unclean stop; what is there is read");
        }
        frames =
                (stated == 0 ? present : Math.min(stated, present))
                        / coding.bytes()
                        / coding.channels();
        if (frames == 0) {
            throw reading.empty();
        }
        List<Column> columns =
                reading.named(
                        Collections.nCopies(
                                coding.channels(),
                                Column.of("", coding.floating() ? "" : "count", Double.NaN)));
        chosen = reading.choose(columns);
        picker = new FramePicker(signal -> sample(), coding.channels(), chosen, frames);
        summary =
                new Summary(
                        "WAV",
                        new StreamFormat(reading.rate(coding.rateHz()), channels(columns, reading)),
                        frames,
                        reading.notes(),
                        List.of());
        bytes.seek(start);
    }

    /** Moves to the content of a chunk, and returns its stated length. */
    private long seekChunk(String name, ReadContext reading) {
        for (long at = 12; at + 8 <= bytes.size(); ) {
            String found = bytes.seek(at).text(4);
            long length = Integer.toUnsignedLong(bytes.signed(4));
            if (found.equals(name)) {
                return length;
            }
            at += 8 + length + length % 2;
        }
        throw reading.damaged("this WAV file has no " + quote(name.strip()) + " chunk");
    }

    private Coding coding(ReadContext reading, long length) {
        ByteBuffer fields =
                ByteBuffer.wrap(bytes.fill(new byte[length >= 26 ? 26 : 16]))
                        .order(ByteOrder.LITTLE_ENDIAN);
        int tag =
                fields.getChar(0) == EXTENSIBLE && length >= 26
                        ? fields.getChar(24)
                        : fields.getChar(0);
        int channels = fields.getChar(2);
        int size = (fields.getChar(14) + 7) / 8;
        if (!(tag == PCM && size >= 1 && size <= 4)
                && !(tag == FLOAT && (size == 4 || size == 8))) {
            throw reading.error(
                    "this WAV file is compressed, or of an unknown kind (" + tag + ")",
                    "save it as PCM or floating point");
        }
        if (channels == 0 || fields.getChar(12) != channels * size) {
            throw reading.damaged("the WAV header's sizes do not agree");
        }
        return new Coding(
                tag == FLOAT, channels, (double) Integer.toUnsignedLong(fields.getInt(4)), size);
    }

    /** Samples wider than a 24-bit count need a first pass to find their scale. */
    private List<Channel> channels(List<Column> columns, ReadContext reading) {
        if (coding.bytes() <= 3) {
            return Arrays.stream(chosen)
                    .mapToObj(
                            i ->
                                    new Channel(
                                            columns.get(i).name(),
                                            "count",
                                            1 << (8 * coding.bytes() - 1),
                                            Scale.COUNTS))
                    .toList();
        }
        List<Extent> extents = Stream.generate(Extent::new).limit(coding.channels()).toList();
        for (long frame = 0; frame < frames; frame++) {
            for (Extent extent : extents) {
                extent.add(sample());
            }
            if (frame % 65_536 == 0) {
                reading.options().progress().accept((double) frame / frames);
            }
        }
        return Arrays.stream(chosen)
                .mapToObj(i -> extents.get(i).channel(columns.get(i).name(), columns.get(i).unit()))
                .toList();
    }

    private double sample() {
        if (coding.floating()) {
            double value =
                    coding.bytes() == 4 ? bytes.need(4).getFloat() : bytes.need(8).getDouble();
            return StreamFormat.isMeasured(value) ? value : Double.NaN;
        }
        // Only 8-bit samples are unsigned.
        return coding.bytes() == 1 ? (bytes.signed(1) & 0xFF) - 128 : bytes.signed(coding.bytes());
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
        bytes.close();
    }
}
