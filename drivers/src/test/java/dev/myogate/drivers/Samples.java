package dev.myogate.drivers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Small files in each format, built from the formats' descriptions and not by our own writer. */
public final class Samples {
    private Samples() {}

    /** Returns sample i of channel 0 or 1, as the files among the test resources have them too. */
    public static int value(int channel, int i) {
        return channel == 0 ? 37 * i % 101 - 50 : 53 * i % 103 - 50;
    }

    public static List<String> frames(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> "[" + value(0, i) + ", " + value(1, i) + "]")
                .toList();
    }

    public static Path resource(String name) {
        return Path.of(
                System.getProperty("myogate.root"), "drivers/src/test/resources/recordings", name);
    }

    /**
     * Returns a header, then 50 rows from a format that takes i, both values, and i / 500 in s and
     * ms.
     */
    public static String text(String header, String row) {
        return header
                + IntStream.range(0, 50)
                        .mapToObj(
                                i ->
                                        String.format(
                                                Locale.ROOT,
                                                row + "\n",
                                                i,
                                                value(0, i),
                                                value(1, i),
                                                i / 500.0,
                                                2 * i))
                        .collect(Collectors.joining());
    }

    static byte[] bytesOf(ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.capacity()];
        buffer.get(0, bytes);
        return bytes;
    }

    /** Returns a NumPy file with so many bytes of noise after its header. */
    public static byte[] npy(String type, String shape, int length) {
        String header =
                "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + "), }";
        byte[] noise = new byte[length];
        new Random(1).nextBytes(noise);
        byte[] start =
                String.format(Locale.ROOT, "\u0093NUMPY\1\0v\0%-117s\n", header)
                        .getBytes(ISO_8859_1);
        return ByteBuffer.allocate(start.length + length).put(start).put(noise).array();
    }

    /** Returns five records of 20 ms: two channels at 500 Hz, one at 50 Hz, and annotations. */
    public static byte[] edf(int sampleBytes, String variant, int count, double... recordStarts) {
        StringBuilder header = new StringBuilder(sampleBytes == 2 ? "0       " : "\u00FFBIOSEMI");
        header.append(
                String.format(
                        Locale.ROOT,
                        "%-160s01.02.0304.05.06%-8d%-44s%-8d%-8s%-4d",
                        "X",
                        1280,
                        variant,
                        count,
                        "0.02",
                        4));
        String[] fields = {
            "16:left,right,slow," + (sampleBytes == 2 ? "EDF" : "BDF") + " Annotations",
            "80:,,,",
            "8:uV,uV,mV,",
            "8:-100,100,0,-1",
            "8:100,-100,1,1",
            "8:-200,-100,0,-32768",
            "8:200,100,1,32767",
            "80:,,,",
            "8:10,10,1,20",
            "32:,,,"
        };
        for (String field : fields) {
            int colon = field.indexOf(':');
            Arrays.stream(field.substring(colon + 1).split(",", -1))
                    .forEach(
                            text ->
                                    header.append(
                                            String.format(
                                                    Locale.ROOT,
                                                    "%-" + field.substring(0, colon) + "s",
                                                    text)));
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(header.toString().getBytes(ISO_8859_1));
        for (int record = 0; record < 5; record++) {
            for (int i = 0; i < 21; i++) {
                int digital =
                        i < 10
                                ? 2 * value(0, 10 * record + i)
                                : i < 20 ? -value(1, 10 * record + i - 10) : 1;
                IntStream.range(0, sampleBytes).forEach(b -> out.write(digital >> (8 * b)));
            }
            double start = recordStarts.length > 0 ? recordStarts[record] : record / 50.0;
            String lists =
                    "+"
                            + start
                            + "\24\24\0"
                            + (record == 1 ? "+0.03\25" + "0.5\24grip é\24\0" : "");
            out.writeBytes(Arrays.copyOf(lists.getBytes(UTF_8), 20 * sampleBytes));
        }
        return out.toByteArray();
    }

    /** Writes a WFDB record with a gain of 2 and a baseline of 10, and returns its header. */
    public static Path wfdb(Path folder, int format) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (int i = 0; i < 50; i++) {
            int a = 2 * value(0, i) + 10;
            int b = 2 * value(1, i) + 10;
            IntStream bytes =
                    format == 16
                            ? IntStream.of(a, a >> 8, b, b >> 8)
                            : IntStream.of(a, (a >> 8 & 15) | (b >> 4 & 0xF0), b);
            bytes.forEach(out::write);
        }
        Files.write(folder.resolve("rec.dat"), out.toByteArray());
        return Files.writeString(
                folder.resolve("rec.hea"),
                "# a note\nrec 2 500/1(0) 50\nrec.dat "
                        + format
                        + " 2(10)/uV 12 0 0 0 0 left arm\nrec.dat "
                        + format
                        + " 2 12 10 0 0 0 right\n");
    }
}
