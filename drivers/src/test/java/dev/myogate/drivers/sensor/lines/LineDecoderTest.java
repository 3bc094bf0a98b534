package dev.myogate.drivers.sensor.lines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LineDecoderTest {
    private final Printout board = new Printout(1000).bits(10);

    private List<String> frames() {
        return board.timeline.stream()
                .map(frame -> Arrays.toString(frame).replaceAll("\\.0\\b", ""))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,-2.5\n",
                "1 -2.5\r\n",
                "1\t-2.5\r",
                " +1; -2.5;\n",
                "a:1,b:-2.5\n",
                "left arm = 1 b=-2.50\n",
                ">a:1, b: -25e-1\n"
            })
    void readsRowsAsSketchesPrintThem(String row) {
        board.print(60, 1000, i -> row).run();
        assertThat(frames()).hasSize(60).containsOnly("[1, -2.5]");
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
            String part = text.substring(at, Math.min(text.length(), at + random.nextInt(30)));
            board.print(1, 700, i -> part);
            at += part.length();
        }
        board.run();
        assertThat(frames()).isEqualTo(rows.stream().map(row -> "[" + row + "]").toList());
    }

    @Test
    void aDamagedRowIsOneLostSampleTwoThatRanTogetherAreTwoAndAMessageIsNone() {
        String[] lines = {
            "3",
            "4,5",
            "6,\u00ff7",
            "battery low",
            "1,2",
            "1,21,2",
            "nan,9",
            "1".repeat(9000),
            "1,2"
        };
        board.rows(60, i -> "1,2").rows(lines.length, i -> lines[i]).run();
        assertThat(frames().subList(60, frames().size()))
                .containsExactly(
                        "null",
                        "[4, 5]",
                        "null",
                        "[1, 2]",
                        "null",
                        "null",
                        "[NaN, 9]",
                        "null",
                        "[1, 2]");
    }

    @Test
    void aMessageRepeatedInPlaceOfSamplesIsAGapWithoutWaitingForARow() {
        board.rows(60, i -> "1,2").rows(800, i -> "leads off").run();
        assertThat(board.lost()).isEqualTo(800);
    }

    @Test
    void aBurstOfLinesStandsForNoMoreTimeThanItTook() {
        board.rows(60, i -> "1,2").rows(1, i -> "?\n".repeat(900)).rows(60, i -> "1,2").run();
        assertThat(board.lost()).isLessThan(30);
    }

    @Test
    void randomBytesCostNoLaterRow() {
        byte[] garbage = new byte[50_000];
        new Random(2).nextBytes(garbage);
        board.rows(60, i -> "1,2")
                .rows(1, i -> new String(garbage, StandardCharsets.ISO_8859_1))
                .rows(1, i -> "3,4")
                .run();
        assertThat(frames()).endsWith("[3, 4]");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, 5})
    void valuesFollowTheirLabelsThroughReboots(double seconds) {
        Random random = new Random(3);
        List<Integer> order = new ArrayList<>(List.of(0, 1, 2, 3));
        for (int boot = 0; boot < 6; boot++) {
            String row =
                    order.stream().map(c -> "m" + c + ":" + c).collect(Collectors.joining(","));
            board.rows(300, i -> row).rows(1, i -> "Rebooting").silence(seconds);
            Collections.shuffle(order, random);
        }
        board.run();
        assertThat(frames())
                .filteredOn(frame -> !frame.equals("null"))
                .containsOnly("[0, 1, 2, 3]");
        assertThat(board.values(0)).hasSize(1800);
    }

    @Test
    void valuesGoToTheChannelsThatTheConfigNamesByTheirLabels() {
        board.rows(60, i -> "right:2,left:1").run("left", "right");
        assertThat(frames()).containsOnly("[1, 2]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "500 | Calibrating: %d | 200 | 0.8",
                "500,510 | Calibrating: %d | 200 | 0.8",
                "500 | Calibrating: %d | 1000 | 6",
                "500 | t=%d | 3000 | 1.5",
                "500 | %d,7 | 1000 | 0.05",
                "a:500,b:510 | a:%d,c:7 | 1000 | 70",
                "a:500,b:510 | %d | 2 | 9"
            })
    void otherRowsInARunAreLossForAsLongAsTheyLast(
            String row, String other, double hz, double seconds) {
        board.rows(1000, i -> row)
                .print((int) Math.round(hz * seconds), hz, i -> other.formatted(i % 400) + "\n")
                .rows(1000, i -> row)
                .run();
        assertThat(board.values(0)).hasSize(2000).containsOnly(500.0);
        assertThat(board.lost()).isCloseTo(Math.round(1000 * seconds), within(30L));
    }
}
