package dev.myogate.drivers.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.myogate.drivers.CapturingSink;
import dev.myogate.drivers.Channel;
import dev.myogate.drivers.InputException;
import dev.myogate.drivers.StreamFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CsvRecordingTest {
    @TempDir Path folder;

    private CsvRecording open(byte[] content, double rateHz, String... channels)
            throws IOException {
        return new CsvRecording(
                Files.write(folder.resolve("in.csv"), content),
                new ReadOptions(rateHz, Double.NaN, List.of(channels), "--rate"));
    }

    private static List<String> frames(CsvRecording recording) {
        try (recording) {
            CapturingSink sink = new CapturingSink();
            for (double[] frame = new double[recording.format().width()]; recording.read(frame); ) {
                sink.frame(frame);
            }
            return sink.items;
        }
    }

    private static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(UTF_8));
        }
        return bytes.toByteArray();
    }

    static Stream<byte[]> spellings() throws IOException {
        String plain = "time_s,a (µV),b\n0,1.5,-2\n0.002,,4\n";
        return Stream.of(
                plain.getBytes(UTF_8),
                gzip(plain),
                plain.getBytes(StandardCharsets.UTF_16),
                plain.getBytes(StandardCharsets.ISO_8859_1),
                ("\uFEFF" + plain.replace("\n", "\r\n")).getBytes(UTF_8),
                plain.replace(',', ';').replace('.', ',').getBytes(UTF_8),
                plain.replace(',', '\t').getBytes(UTF_8),
                "# note\n\"time (ms)\", \"a [µV]\", b\n0, 1.5, -2\n\n2, NaN, 4".getBytes(UTF_8));
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void readsTheSameTableInEverySpelling(byte[] content) throws IOException {
        CsvRecording recording = open(content, Double.NaN);
        assertThat(recording.format())
                .isEqualTo(
                        new StreamFormat(
                                500,
                                List.of(new Channel("a", "µV", 1.5), new Channel("b", "", 4))));
        assertThat(frames(recording)).containsExactly("[1.5, -2]", "[NaN, 4]");
    }

    @Test
    void aRowWithoutATimeIsStillASample() throws IOException {
        CsvRecording recording =
                open("time_s,a\n0,1\n#DIV/0!,2\n,\n0.003,#VALUE!\n".getBytes(UTF_8), Double.NaN);
        assertThat(recording.format().rateHz()).isEqualTo(1000);
        assertThat(frames(recording)).containsExactly("[1]", "[2]", "[NaN]", "[NaN]");
    }

    @Test
    void picksChannelsAndIgnoresTextInTheOthers() throws IOException {
        assertThat(frames(open("a,note,b\n1,go,2\n".getBytes(UTF_8), 1000, "b", "a")))
                .containsExactly("[2, 1]");
    }

    @Test
    void aFirstRowOfNumbersIsData() throws IOException {
        assertThat(frames(open("1,2\n3,4\n".getBytes(UTF_8), 1000, "ch2")))
                .containsExactly("[2]", "[4]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
        ''            | in.csv           | empty
        a,b/          | in.csv           | empty of samples
        a,b/1,2/3/    | line 3           | has 1 column
        a,b/1,2/3,4f/ | line 3, column 2 | not a number
        a/1e300/      | line 2           | too large
        a,a/1,2/      | in.csv           | more than one channel
        a/1/          | in.csv           | sample rate
        t,a/0,1/0,1/  | in.csv           | not evenly spaced
        """)
    void namesThePlaceAndCauseOfAFault(String text, String place, String cause) {
        InputException fault =
                catchThrowableOfType(
                        InputException.class,
                        () -> open(text.replace('/', '\n').getBytes(UTF_8), Double.NaN));
        assertThat(fault).hasMessageContaining(cause);
        assertThat(fault.place()).contains(place);
    }

    @Test
    void everyCutOfAGzipFileIsRefused() throws IOException {
        byte[] whole = gzip("a\n" + "12.5\n".repeat(200));
        for (int length = 0; length < whole.length; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThatThrownBy(() -> open(cut, 1000)).isInstanceOf(InputException.class);
        }
    }
}
