package dev.myogate.drivers;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import java.util.stream.Collectors;

/** An XDF file, built chunk by chunk from the format's description. */
public final class XdfSample {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    public XdfSample() {
        out.writeBytes("XDF:".getBytes(UTF_8));
        chunk(1, "<?xml version=\"1.0\"?><info><version>1.0</version></info>".getBytes(UTF_8));
    }

    /**
     * Returns a session of so many samples of EMG, beside faster audio and markers. The EMG begins
     * at 100 s on a clock that is 50 s behind the recorder's, and the markers' is 7 s ahead.
     */
    public static XdfSample session(int samples) {
        XdfSample file =
                new XdfSample()
                        .emg(1).stream(2, "Mic", "Audio", 8000, "int16", "", "").stream(
                                3, "Cues", "Markers", 0, "string", "");
        file.offset(1, 99, 50).offset(3, 156, -7).text(3, 157.05, "go");
        for (int from = 0; from < samples; from += 10) {
            file.samples(1, from, 10, 100 + from / 500.0).boundary();
        }
        return file.samples(2, 0, 10, 150).offset(1, 104, 50).offset(3, 161, -7);
    }

    public XdfSample emg(int id) {
        return stream(id, "Band", "EMG", 500, "int16", "left", "right");
    }

    public XdfSample stream(
            int id, String name, String type, int rateHz, String format, String... labels) {
        String channels =
                Arrays.stream(labels)
                        .map(
                                label ->
                                        label.isEmpty()
                                                ? ""
                                                : "<channel><label>"
                                                        + label
                                                        + "</label><unit>microvolts</unit></channel>")
                        .collect(Collectors.joining());
        byte[] xml =
                String.format(
                                Locale.ROOT,
                                "<?xml version=\"1.0\"?><info><name>%s</name><type>%s</type><channel_count>%d</channel_count><nominal_srate>%d</nominal_srate><channel_format>%s</channel_format><desc><channels>%s</channels></desc></info>",
                                name,
                                type,
                                labels.length,
                                rateHz,
                                format,
                                channels)
                        .getBytes(UTF_8);
        return chunk(2, content(id, xml.length).put(xml).array());
    }

    /** Adds samples of two 16-bit channels. Only the first has a stamp. */
    public XdfSample samples(int id, int from, int count, double stamp) {
        ByteBuffer content =
                content(id, 13 + 5 * count)
                        .put((byte) 4)
                        .putInt(count)
                        .put((byte) 8)
                        .putDouble(stamp);
        for (int i = from; i < from + count; i++) {
            content.put(new byte[i == from ? 0 : 1])
                    .putShort((short) Samples.value(0, i))
                    .putShort((short) Samples.value(1, i));
        }
        return chunk(3, Samples.bytesOf(content));
    }

    public XdfSample text(int id, double stamp, String text) {
        byte[] bytes = text.getBytes(UTF_8);
        return chunk(
                3,
                content(id, 13 + bytes.length)
                        .put(new byte[] {1, 1, 8})
                        .putDouble(stamp)
                        .put((byte) 1)
                        .put((byte) bytes.length)
                        .put(bytes)
                        .array());
    }

    public XdfSample offset(int id, double time, double offset) {
        return chunk(4, content(id, 16).putDouble(time).putDouble(offset).array());
    }

    public XdfSample boundary() {
        return chunk(5, HexFormat.of().parseHex("43a546dccbf5410fb30ed5467383cbe4"));
    }

    private static ByteBuffer content(int id, int length) {
        return ByteBuffer.allocate(4 + length).order(ByteOrder.LITTLE_ENDIAN).putInt(id);
    }

    private XdfSample chunk(int tag, byte[] content) {
        int length = 2 + content.length;
        out.writeBytes(
                length < 256
                        ? new byte[] {1, (byte) length}
                        : new byte[] {
                            4, (byte) length, (byte) (length >> 8), (byte) (length >> 16), 0
                        });
        out.writeBytes(new byte[] {(byte) tag, 0});
        out.writeBytes(content);
        return this;
    }

    public byte[] bytes() {
        return out.toByteArray();
    }
}
