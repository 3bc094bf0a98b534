package dev.myogate.drivers.sensor.lines;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.drivers.CapturingSink;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LineDecoderTest {
    private final LineDecoder decoder = new LineDecoder(4096, 5);
    private final CapturingSink sink = new CapturingSink();

    private List<String> decode(String text) {
        decoder.accept(text.getBytes(UTF_8));
        decoder.deliver(sink, value -> value);
        return sink.items;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,-2.5\n",
                "1 -2.5\r\n",
                "1\t-2.5\r",
                "1; -2.5;\n",
                "a:1,b:-2.5\n",
                ">a:1, b: -25e-1\n"
            })
    void readsRowsAsSketchesPrintThem(String row) {
        assertThat(decode(row.repeat(6))).hasSize(6).containsOnly("[1, -2.5]");
    }

    @Test
    void givesTheSameFramesHoweverTheBytesAreSplit() {
        Random random = new Random(1);
        List<String> rows =
                Stream.generate(() -> random.nextInt(1024) + ", " + random.nextInt(1024))
                        .limit(500)
                        .toList();
        String text = "ready\r\n" + String.join("\r\n", rows) + "\r\n";
        for (int at = 0; at < text.length(); ) {
            int end = Math.min(text.length(), at + random.nextInt(30));
            decode(text.substring(at, end));
            at = end;
        }
        assertThat(sink.items).isEqualTo(rows.stream().map(row -> "[" + row + "]").toList());
    }

    @Test
    void dropsTheTailOfARowThatBeganBeforeItListened() {
        assertThat(decode("12\n" + "512\n".repeat(5))).hasSize(5).containsOnly("[512]");
    }

    @Test
    void aDamagedRowIsOneLostSampleAndAMessageIsNone() {
        decode("1,2\n".repeat(5)).clear();
        assertThat(
                        decode(
                                "3\n4,5\n6,\u00ff7\nbattery low\n512513,8\nnan,9\n"
                                        + "1".repeat(9000)
                                        + "\n"))
                .containsExactly("gap 1", "[4, 5]", "gap 1", "gap 1", "[NaN, 9]", "gap 1");
    }

    @Test
    void aMessageRepeatedInPlaceOfSamplesIsAGap() {
        decode("1,2\n".repeat(5) + "leads off\n".repeat(800) + "3,4\n");
        assertThat(sink.lost).isEqualTo(800);
    }

    @Test
    void aNewLayoutIsLearntOnceItHolds() {
        assertThat(decode("wait: 9\n".repeat(5) + "512\n".repeat(9))).endsWith("[512]");
        assertThat(decoder.layout()).containsExactly("");
    }

    @Test
    void randomBytesCostNoLaterRow() {
        decode("1,2\n".repeat(5));
        byte[] garbage = new byte[50_000];
        new Random(2).nextBytes(garbage);
        decoder.accept(garbage);
        assertThat(decode("\n3,4\n")).endsWith("[3, 4]");
    }
}
