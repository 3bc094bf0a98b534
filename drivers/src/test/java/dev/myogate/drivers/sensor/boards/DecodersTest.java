package dev.myogate.drivers.sensor.boards;

import static dev.myogate.drivers.Decoded.hex;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.drivers.CapturingSink;
import dev.myogate.drivers.Decoded;
import dev.myogate.drivers.Needs;
import dev.myogate.drivers.sensor.Converter;
import dev.myogate.drivers.sensor.Sequencer;
import dev.myogate.drivers.sensor.Wiring;
import dev.myogate.drivers.sensor.Wirings;
import dev.myogate.drivers.sensor.adc.Ads1299;
import dev.myogate.drivers.sensor.emulate.Firmware;
import dev.myogate.drivers.stream.Scale;
import dev.myogate.drivers.support.Clock;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class DecodersTest {
    private static final String CYTON_FRAME =
            "A0 %02X 8FF240 8FDFF4 902BB6 8FBFBF 7FFFFF 7FFFFF 942534 20B67D 00E0 00E0 0F70 C0";
    private static final String CYTON_COUNTS =
            "[-7343552, -7348236, -7328842, -7356481, 8388607, 8388607, -7068364, 2143869]";

    private static List<String> decode(FrameDecoder decoder, byte[]... pieces) {
        Decoded out = new Decoded();
        Arrays.stream(pieces).forEach(piece -> decoder.accept(piece, out));
        decoder.finish(out);
        return out.items;
    }

    private static Scale scale(Wiring wiring, Converter converter) {
        return wiring.channel(converter, 0, 0).scale();
    }

    @Test
    void cytonExample() {
        assertThat(
                        decode(
                                Cyton.decoder(),
                                hex(CYTON_FRAME.formatted(0)),
                                hex(CYTON_FRAME.formatted(1))))
                .containsExactly("0: " + CYTON_COUNTS, "1: " + CYTON_COUNTS);
        Scale microvolts = scale(Wirings.of(), Ads1299.converter(8, 24));
        assertThat(
                        IntStream.of(-7343552, -7348236, 8388607, 2143869)
                                .mapToDouble(microvolts::value)
                                .toArray())
                .containsExactly(
                        new double[] {-164141.20, -164245.89, 187500, 47919.21}, within(0.006));
    }

    @Test
    void cytonCapture() throws IOException {
        assertThat(
                        decode(
                                Cyton.decoder(),
                                Files.readAllBytes(Needs.capture("cyton-frame.bin")),
                                hex(CYTON_FRAME.formatted(1))))
                .startsWith("0: " + CYTON_COUNTS);
    }

    @Test
    void aDaisyPairsAnOddFrameOnlyWithTheNext() {
        byte[][] frames =
                IntStream.of(0, 1, 2, 3, 6, 7, 8, 254, 255, 0)
                        .mapToObj(
                                i ->
                                        hex(
                                                "A0 %02X 0000%02X".formatted(i, i)
                                                        + "00".repeat(27)
                                                        + "C0"))
                        .toArray(byte[][]::new);
        String rest = ", 0".repeat(7);
        assertThat(decode(Cyton.withDaisy(Cyton.decoder()), frames))
                .containsExactly(
                        "0: [1" + rest + ", 2" + rest + "]",
                        "3: [7" + rest + ", 8" + rest + "]",
                        "127: [255" + rest + ", 0" + rest + "]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            90 09 57                | 1  | 5: [612, 0, 0, 0, 0, 0]
            2C 01 88 6F             | 3  | 6: [512, 300, 0, 0, 0, 0]
            C0 00 02 04 00 70       | 7  | 7: [1, 2, 3, 0, 0, 0]
            40 06 80 00 FC 0F 08    | 15 | 0: [1023, 0, 512, 100, 0, 0]
            D5 5F 15 00 FF 03 C8 F6 | 63 | 15: [512, 1023, 0, 341, 1008, 336]
            90 09 57                | 32 | 5: [0, 0, 0, 0, 0, 612]
            """)
    void bitalinoExamples(String frame, int mask, String expected) {
        byte[][] frames = new byte[4][];
        frames[0] = hex(frame);
        int last = frames[0].length - 1;
        for (int i = 1; i < frames.length; i++) {
            frames[i] = frames[i - 1].clone();
            frames[i][last] = (byte) ((frames[i][last] & 0xF0) + 0x10);
            frames[i][last] |= (byte) Bitalino.crc(frames[i], 0, last + 1);
        }
        assertThat(decode(Bitalino.decoder(mask), frames)).hasSize(4).startsWith(expected);
    }

    @Test
    void aBitalinoFrameThatLostAByteIsSeldomTakenForASample() {
        Random random = new Random(1);
        List<byte[]> frames = frames("bitalino", "\r", random);
        Set<String> real = Set.copyOf(decode(Bitalino.decoder(3), frames.toArray(byte[][]::new)));
        byte[][] damaged =
                IntStream.range(0, frames.size())
                        .mapToObj(i -> Arrays.copyOfRange(frames.get(i), i % 10 == 5 ? 1 : 0, 4))
                        .toArray(byte[][]::new);
        assertThat(decode(Bitalino.decoder(3), damaged))
                .hasSizeGreaterThan(2600)
                .filteredOn(item -> !real.contains(item))
                .hasSizeLessThan(6);
    }

    @Test
    void chordsExample() {
        FrameDecoder decoder = Chords.decoder(new Chords.ChordsModel(6, 250, 10));
        assertThat(decode(decoder, hex("C7 7C 2A 02 00 02 64"), hex("01 2C 00 00 03 FF 01 FF 01")))
                .containsExactly("42: [512, 612, 300, 0, 1023, 511]");
        Converter uno = Converter.unsigned("A", 0, 6, 6, 10);
        assertThat(
                        scale(new Wiring(List.of(), 0, List.of(), 5, Double.NaN, 0, false, ""), uno)
                                .value(612))
                .isCloseTo(2988.281, within(1e-3));
        assertThat(
                        scale(new Wiring(List.of(), 0, List.of(), 5, 1000, 2.5, true, ""), uno)
                                .value(612))
                .isCloseTo(-488.281, within(1e-3));
    }

    @Test
    void spikerBoxExamples() {
        assertThat(decode(new SpikerBoxDecoder(2, 14), hex("C0 00 3F 7F")))
                .containsExactly("[8192, 8191]");
        assertThat(
                        decode(
                                new SpikerBoxDecoder(2, 10),
                                hex("84 64 02 2C"),
                                hex(
                                        "84 64 FF FF 01 01 80 FF 45 56 4E 54 3A 32 3B FF FF 01 01 81 FF 02 2C")))
                .containsExactly("[612, 300]", "[612, 300]");
        assertThat(
                        decode(
                                new SpikerBoxDecoder(2, 10),
                                hex("84 64 02  84 64 02 2C  64 02 2C  84 64 02 2C")))
                .containsExactly("lost 1", "[612, 300]", "lost 1", "[612, 300]");
    }

    @Test
    void olimexExample() {
        assertThat(decode(Olimex.decoder(), hex("A5 5A 02 CB 0205 01FC 01F4 01EC 01E7 01E3 01")))
                .containsExactly("203: [517, 508, 500, 492, 487, 483]");
    }

    @Test
    void olimexCaptureGivesItsFramesAndNoLossForStaleOnes() throws IOException {
        byte[] bytes = Files.readAllBytes(Needs.capture("olimex-p2-nsr-first16k.bin"));
        List<String> expected =
                Files.readAllLines(Needs.capture("olimex-p2-nsr-first16k.expected.csv")).stream()
                        .skip(1)
                        .map(row -> List.of(row.split(",", -1)))
                        .map(cells -> cells.get(1) + ": " + cells.subList(2, 8))
                        .toList();
        assertThat(decode(Olimex.decoder(), bytes)).hasSize(959).isEqualTo(expected);

        Sequencer sequencer =
                new Sequencer(Wirings.of().select(Converter.unsigned("", 1, 6, 1, 10), 125), 256);
        CapturingSink sink = new CapturingSink();
        FrameDecoder decoder = Olimex.decoder();
        for (int at = 0; at < bytes.length; at += 17) {
            decoder.accept(
                    Arrays.copyOfRange(bytes, at, Math.min(bytes.length, at + 17)), sequencer);
            sequencer.deliver(sink, at / 17 * 8L * Clock.MILLI);
        }
        // The step from 208 to 0 cannot be told from a loss; the other 376 jumps can.
        assertThat(sink.lost).isLessThanOrEqualTo(47);
    }

    static Stream<Arguments> boards() {
        return Stream.of(
                Arguments.of(
                        "chords",
                        "START\n",
                        (Supplier<FrameDecoder>)
                                () -> Chords.decoder(new Chords.ChordsModel(6, 500, 14))),
                Arguments.of("cyton", "cb", (Supplier<FrameDecoder>) Cyton::decoder),
                Arguments.of("bitalino", "\r", (Supplier<FrameDecoder>) () -> Bitalino.decoder(3)),
                Arguments.of("olimex", "", (Supplier<FrameDecoder>) Olimex::decoder),
                Arguments.of(
                        "spikerbox",
                        "c:2;\n",
                        (Supplier<FrameDecoder>) () -> new SpikerBoxDecoder(2, 10)));
    }

    private static List<byte[]> frames(String type, String start, Random random) {
        Firmware firmware = BoardFirmwares.of(type);
        firmware.receive(start.getBytes(ISO_8859_1));
        return Stream.generate(() -> firmware.nextFrame(input -> 2 * random.nextDouble() - 1))
                .limit(3000)
                .toList();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("boards")
    void theSameFramesHoweverDamagedBytesAreSplit(
            String type, String start, Supplier<FrameDecoder> decoder) {
        Random random = new Random(1);
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        for (byte[] frame : frames(type, start, random)) {
            frame[random.nextInt(frame.length)] ^=
                    (byte) (random.nextInt(30) == 0 ? random.nextInt() : 0);
            stream.write(
                    frame,
                    0,
                    random.nextInt(30) == 0 ? random.nextInt(frame.length) : frame.length);
        }
        byte[] bytes = stream.toByteArray();
        List<String> whole = decode(decoder.get(), bytes);
        assertThat(whole).hasSizeGreaterThan(2400);
        for (int most : new int[] {1, 5, 100}) {
            List<byte[]> pieces = new ArrayList<>();
            for (int at = 0; at < bytes.length; at += pieces.get(pieces.size() - 1).length) {
                pieces.add(
                        Arrays.copyOfRange(
                                bytes, at, Math.min(bytes.length, at + random.nextInt(most + 1))));
            }
            assertThat(decode(decoder.get(), pieces.toArray(byte[][]::new)).equals(whole)).isTrue();
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("boards")
    void garbageBetweenFramesCostsNoGoodFrame(
            String type, String start, Supplier<FrameDecoder> decoder) {
        Random random = new Random(2);
        List<byte[]> frames = frames(type, start, random);
        List<byte[]> noisy = new ArrayList<>();
        for (int i = 0; i < frames.size(); i++) {
            noisy.add(frames.get(i));
            if (i % 50 == 25) {
                // Noise, or the start of a frame, which is the hardest to tell from one.
                byte[] garbage = new byte[1 + random.nextInt(20)];
                random.nextBytes(garbage);
                noisy.add(
                        i % 100 == 25
                                ? garbage
                                : Arrays.copyOf(frames.get(i + 1), frames.get(i).length / 2));
            }
        }
        Iterator<String> found = decode(decoder.get(), noisy.toArray(byte[][]::new)).iterator();
        for (String good : decode(decoder.get(), frames.toArray(byte[][]::new))) {
            assertThat(
                            Stream.generate(() -> found.hasNext() ? found.next() : "")
                                    .takeWhile(item -> !item.isEmpty())
                                    .anyMatch(good::equals))
                    .as(good)
                    .isTrue();
        }
    }
}
