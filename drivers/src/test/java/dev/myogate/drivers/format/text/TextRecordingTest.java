package dev.myogate.drivers.format.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.myogate.drivers.Read;
import dev.myogate.drivers.Samples;
import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.format.ReadOptions.Switch;
import dev.myogate.drivers.support.Decimals;
import dev.myogate.drivers.support.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TextRecordingTest {
    private static final ReadOptions UNTOLD = ReadOptions.of(Double.NaN);
    private static final ReadOptions TOLD = ReadOptions.of(500);

    @TempDir Path folder;

    private Read read(byte[] content, ReadOptions options) throws IOException {
        return Read.of(Files.write(folder.resolve("in.csv"), content), options);
    }

    private Read read(String text, ReadOptions options) throws IOException {
        return read(text.getBytes(UTF_8), options);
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
        return Stream.concat(
                Stream.of(
                        gzip(plain),
                        plain.getBytes(StandardCharsets.UTF_16),
                        plain.getBytes(StandardCharsets.UTF_16LE),
                        plain.getBytes(ISO_8859_1)),
                Stream.of(
                                plain,
                                "\uFEFF" + plain.replace("\n", "\r\n"),
                                plain.replace('\n', '\r'),
                                plain.replace(',', ';').replace('.', ','),
                                plain.replace(',', '\t').replace('-', '\u2212'),
                                "sep=;\n" + plain.replace(',', ';'),
                                "My study,,\n,,\n" + plain + ",,\n,,\n",
                                "# " + plain + "0.00",
                                plain + "\0\0\0\0",
                                plain + "End of export\n",
                                plain + "\nMean,1.5,1\nMax,1.5,4\n",
                                "time,a,b\n[s],[µV],\n0,1.5,-2\n,,\n0.002,NA,4",
                                "  time_s   a[µV]   b\n  0   1.5  -2\n  0.002   nan   4\n",
                                "# note\n\"time (ms)\", \"a [µV]\", b\n0, 1.5, -2\n\n2, NaN, 4")
                        .map(text -> text.getBytes(UTF_8)));
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void readsTheSameTableInEverySpelling(byte[] content) throws IOException {
        Read read = read(content, UNTOLD);
        assertThat(read.rateHz()).isEqualTo(500);
        assertThat(read.channels()).isEqualTo("a µV, b");
        assertThat(read.frames()).containsExactly("[1.5, -2]", "[NaN, 4]");
    }

    static Stream<Arguments> layouts() {
        return Stream.of(
                Arguments.of(
                        "OpenBCI",
                        "%OpenBCI Raw EEG Data\n%Number of channels = 2\n%Sample Rate = 500.0 Hz\n",
                        "%1$d, %2$d, %3$d, 0.%1$d, 12:00:53.329",
                        "ch1 uV, ch2 uV"),
                Arguments.of(
                        "OpenSignals",
                        "# OpenSignals Text File Format\n# {\"a\": {\"sensor\": [\"EMG\", \"EMG\", \"XYZ\"], \"column\": [\"nSeq\", \"I1\", \"A1\", \"A2\", \"A3\"], \"sampling rate\": 500, \"resolution\": [4]}}\n# EndOfHeader\n",
                        "%1$d\t1\t%2$d\t%3$d\t%2$d\t",
                        "A1 count, A2 count"),
                Arguments.of(
                        "Vicon",
                        "Events\n100\nSubject,Context,Name,Time (s)\nS,Left,Foot Strike,1.5\n\nDevices\n500\n,,Myon - Voltage,,Plate - Force\nFrame,Sub Frame,1,2,Fz\n,,V,V,N\n",
                        "1,%1$d,%2$d,%3$d,7.%1$d",
                        "1 V, 2 V"),
                Arguments.of(
                        "Noraxon CSV",
                        "\"type\",\"name\",\"frequency\",\"count\",\"units\"\n\"signal\",\"\",500.0,50,\"uV\"\n\n\"time\",\"Activity\",\"Marker\",\"LT\",\"RT\"\n",
                        "%4$.3f,\"\",\"\",%2$d,%3$d",
                        "LT uV, RT uV"),
                Arguments.of(
                        "Noraxon text",
                        "MR32\t3.6\nName\tWalk\nFrequency\t500\nDate\t2016-01-02 10:11\nTime,s\tLT TIB.ANT.,uV\tRT TIB.ANT.,uV\tMarkers\n",
                        "%4$.3f\t%2$d\t%3$d\t",
                        "LT TIB.ANT. uV, RT TIB.ANT. uV"),
                Arguments.of(
                        "Delsys Discover",
                        "Application:, Trigno Discover\nCollection Length (seconds):, 0.1\nArm, , , , Leg\nsensor mode: 40, , , , sensor mode: 40\nEMG 1 Time Series (s), EMG 1 (mV), ACC X Time Series (s), ACC X (G), EMG 1 Time Series (s), EMG 1 (mV)\n, 500 Hz, , 148.1 Hz, , 500 Hz\n, 0.002 s, , 0.00675 s, , 0.002 s\n",
                        "%4$.3f, %2$d, , , %4$.3f, %3$d, ",
                        "Arm: EMG 1 mV, Leg: EMG 1 mV"),
                Arguments.of(
                        "Biometrics",
                        "File Name: a.log\nChannel 1: 'RF', 50 values, engineering units: mV, no filters.\nChannel 2: 'BF', 50 values, engineering units: mV, no filters.\nChannel 5: 'FX', 5 values, engineering units: deg, extrapolated from 50 to 500 samples per second.\n\n",
                        "%2$d\t%3$d\t59.%1$d",
                        "RF mV, BF mV"),
                Arguments.of(
                        "Shimmer",
                        "S1\tS1\tS1\nTimestamp\tEMG CH1\tEMG CH2\nCAL\tCAL\tCAL\nmSecs\tmVolts\tmVolts\n",
                        "%5$d\t%2$d\t%3$d\t",
                        "EMG CH1 mVolts, EMG CH2 mVolts"),
                Arguments.of(
                        "serial monitor",
                        "23:59:59.900 -> ready\n",
                        "23:59:59.9%5$02d -> left:%2$d,right:%3$d",
                        "left, right"),
                Arguments.of(
                        "ISO times and labels",
                        "stamp,gesture,a,b,who\n",
                        "2026-01-02T03:04:05.%5$03dZ,1,%2$d,%3$d,me",
                        "a, b"),
                Arguments.of(
                        "Discover with markers",
                        "Arm, , Leg\nEMG 1 Time Series (s), EMG 1 (mV), EMG 1 Time Series (s), EMG 1 (mV)\n, 500 Hz, , 500 Hz\n, 0.002 s, , 0.002 s, , Type, Name, Label, Time (s)\n",
                        "%4$.3f, %2$d, %4$.3f, %3$d, , General, E1, E1, 0.5",
                        "Arm: EMG 1 mV, Leg: EMG 1 mV"),
                Arguments.of(
                        "muscles with odd names",
                        "time_s,T7,Gastroc (MG),emg_label\n",
                        "%4$.3f,%2$d,%3$d,1",
                        "T7, Gastroc (MG)"),
                Arguments.of(
                        "a filter's frequency",
                        "# Low-pass filter\n# Frequency: 200 Hz\ntime_s,Add Mag (uV),b\n",
                        "%4$.3f,%2$d,%3$d",
                        "Add Mag uV, b"),
                Arguments.of("a log that begins in a row", "7\n", "%4$.3f,%2$d,%3$d", "ch1, ch2"),
                Arguments.of("pandas with times", ",a,b\n", "%4$.3f,%2$d,%3$d", "a, b"),
                Arguments.of("label first", "", "rest,%4$.3f,%2$d,%3$d", "ch1, ch2"),
                Arguments.of("Unix times", "", "%2$d %3$d %1$d 1700000000%5$03d", "ch1, ch2"),
                Arguments.of("pandas", "# fs = 500\n,0,1\n", "%1$d,%2$d,%3$d", "ch1, ch2"),
                Arguments.of(
                        "brackets",
                        "Sampling rate (kHz): 0.5\narm (left);arm (right)\n",
                        "%2$d;%3$d",
                        "arm (left), arm (right)"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("layouts")
    void findsRateNamesUnitsAndMuscles(String name, String header, String row, String channels)
            throws IOException {
        Read read = read(Samples.text(header, row), UNTOLD);
        assertThat(read.channels()).as(name).isEqualTo(channels);
        assertThat(read.rateHz()).isEqualTo(500);
        assertThat(read.frames()).isEqualTo(Samples.frames(50));
    }

    @Test
    void otherSensorsAreReadOnRequest() throws IOException {
        String text = Samples.text("emg,Accel X,knee (deg)\n", "%2$d,%3$d,%3$d");
        assertThat(read(text, TOLD).channels()).isEqualTo("emg");
        assertThat(read(text, TOLD.with(Switch.OTHER_SENSORS)).channels())
                .isEqualTo("emg, Accel X, knee deg");
        assertThat(read(text, ReadOptions.of(500, "knee", "emg")).frames().get(1))
                .isEqualTo("[3, -13]");
    }

    @Test
    void aSecondSectionIsNotReadAsSamples() throws IOException {
        Read read =
                read(
                        Samples.text("Devices\n500\na,b\n", "%2$d,%3$d")
                                + "\nTrajectories\n100\nX,Y\n1,2\n",
                        UNTOLD);
        assertThat(read.frames()).isEqualTo(Samples.frames(50));
        assertThat(read.notes()).contains("Trajectories");
    }

    @Test
    void aStillColumnIsALabelAtTheEndAndADeadChannelAmongSignals() throws IOException {
        String labelled = Samples.text("", "%2$d,0,%3$d,0") + Samples.text("", "%2$d,0,%3$d,3");
        assertThat(read(labelled, TOLD).frames().get(49)).isEqualTo("[46, 0, -28]");
    }

    @ParameterizedTest
    @CsvSource({"time_s, %4$.3f", "Sample Index, %1$d"})
    void rowsThatAreMissingBecomeLostSamples(String heading, String cell) throws IOException {
        List<String> lines =
                new ArrayList<>(
                        Samples.text(heading + ",a,b\n", cell + ",%2$d,%3$d").lines().toList());
        List<String> expected = new ArrayList<>(Samples.frames(50));
        lines.subList(21, 24).clear();
        Collections.fill(expected.subList(20, 23), "[NaN, NaN]");
        String text = String.join("\n", lines) + "\n";
        assertThat(read(text, TOLD).frames()).isEqualTo(expected);
        assertThat(read(text, TOLD.with(Switch.IGNORE_TIMES)).frames()).hasSize(47);
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 0, 0", "1, 1, 100, 0", "2, 1, 256, 0", "1, 2, 100, 0", "1, 1, 256, 300"})
    void countersOfAnyKindKeepTimeTrue(int stride, int rowsPerCount, int modulus, int outage)
            throws IOException {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("index,a,timestamp\n");
        List<String> expected = new ArrayList<>();
        double arrival = 0;
        for (int count = 0; count < 2000; count++) {
            boolean lost =
                    count > 0
                            && count < 1999
                            && (random.nextInt(25) == 0
                                    || (count >= 1000 && count < 1000 + outage));
            for (int row = 0; row < rowsPerCount; row++) {
                int value = random.nextInt(99);
                arrival = Math.max(arrival, expected.size() / 500.0 + 0.02 * random.nextDouble());
                expected.add(lost ? "[NaN]" : "[" + value + "]");
                text.append(
                        lost
                                ? ""
                                : String.format(
                                        Locale.ROOT,
                                        "%d,%d,%.3f\n",
                                        modulus == 0 ? count : stride * count % modulus,
                                        value,
                                        1.7e9 + arrival));
            }
        }
        assertThat(read(text.toString(), TOLD).frames().equals(expected)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"990, 1, 0, 10000", "1000, 500, 0, 10000", "1000, 8, 3, 13000"})
    void aComputersTimesGiveTheRateAndOnlyLongOutages(
            double rateHz, int rowsPerRead, double outage, int samples) throws IOException {
        Read read =
                read(
                        "time_ms,a\n"
                                + IntStream.range(0, 10_000)
                                        .mapToObj(
                                                i ->
                                                        (int)
                                                                        (1000
                                                                                * ((i
                                                                                                        - i
                                                                                                                % rowsPerRead)
                                                                                                / rateHz
                                                                                        + (i < 4000
                                                                                                ? 0
                                                                                                : outage)))
                                                                + ","
                                                                + Samples.value(0, i)
                                                                + "\n")
                                        .collect(Collectors.joining()),
                        UNTOLD);
        assertThat(read.rateHz()).isCloseTo(rateHz, withinPercentage(rowsPerRead > 100 ? 6 : 0.2));
        assertThat(read.frames().size()).isCloseTo(samples, within(outage > 0 ? 20 : 0));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Sample rate: 10,000 Hz | 10000",
                "Sampling rate: 1.024 kHz | 1024",
                "fs=500.000 | 500",
                "0.5 msec/sample | 2000"
            })
    void aStatedRateIsReadAsMeant(String line, double rateHz) throws IOException {
        assertThat(read("# " + line + "\n1\n2\n", UNTOLD).rateHz()).isEqualTo(rateHz);
    }

    @Test
    void rowsStampedInBurstsAreNoFastSignalWithGaps() throws IOException {
        Read read =
                read(
                        "time_s,a\n"
                                + IntStream.range(0, 20_000)
                                        .mapToObj(
                                                i ->
                                                        (i - i % 500) / 1000.0
                                                                + (i % 500) * 2e-5
                                                                + ","
                                                                + Samples.value(0, i)
                                                                + "\n")
                                        .collect(Collectors.joining()),
                        UNTOLD);
        assertThat(read.frames()).hasSize(20_000);
        assertThat(read.rateHz()).isCloseTo(1000, withinPercentage(3));
    }

    @Test
    void roundedOrJitteryTimesMakeNoGaps() throws IOException {
        Random random = new Random(1);
        for (double jitter : new double[] {0, 0.02}) {
            double[] times =
                    IntStream.range(0, 20_000)
                            .mapToDouble(i -> i / 2048.0 + jitter * random.nextDouble())
                            .sorted()
                            .toArray();
            Read read =
                    read(
                            "time_s,a\n"
                                    + Arrays.stream(times)
                                            .mapToObj(
                                                    t ->
                                                            String.format(
                                                                    Locale.ROOT,
                                                                    "%.3f,%d\n",
                                                                    t,
                                                                    random.nextInt(9)))
                                            .collect(Collectors.joining()),
                            UNTOLD);
            assertThat(read.frames()).hasSize(20_000);
            assertThat(read.rateHz()).isCloseTo(2048, within(jitter == 0 ? 0 : 5.0));
        }
    }

    @Test
    void clockTimesRunOnPastMidnight() throws IOException {
        assertThat(read("23:59:59.996,1\n23:59:59.998,5\n00:00:00.000,2\n", UNTOLD).rateHz())
                .isEqualTo(500);
    }

    @Test
    void aRowWithoutATimeIsStillASample() throws IOException {
        Read read = read("time_s,a\n0,1\n#DIV/0!,2\n0.002,#VALUE!\n,\n0.004,5\n0.005,1\n", UNTOLD);
        assertThat(read.rateHz()).isEqualTo(1000);
        assertThat(read.frames()).containsExactly("[1]", "[2]", "[NaN]", "[NaN]", "[5]", "[1]");
    }

    @Test
    void decimalCommasInOneColumnAreToldFromTwoColumns() throws IOException {
        assertThat(read("0,25\n-0,03\n1,5\n", TOLD).frames())
                .containsExactly("[0.25]", "[-0.03]", "[1.5]");
        assertThat(read("emg\n512,25\n498,5\n", TOLD).frames())
                .containsExactly("[512.25]", "[498.5]");
        Read ambiguous = read("512,25\n498,5\n", TOLD);
        assertThat(ambiguous.frames()).containsExactly("[512, 25]", "[498, 5]");
        assertThat(ambiguous.notes()).contains("--delimiter");
    }

    @Test
    void aLenientReadingKeepsTimeTrue() throws IOException {
        assertThat(read("a,b\n1,2\n3\n4,5x\noops\n6,7\n", TOLD.with(Switch.LENIENT)).frames())
                .containsExactly("[1, 2]", "[NaN, NaN]", "[4, NaN]", "[NaN, NaN]", "[6, 7]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            ''                       | in.csv           | empty            | numbers
            a,b/                     | in.csv           | empty of samples | numbers
            a,b/1,2/3/               | line 3           | has 1 column     | --lenient
            1,2/3,4,5/6,7/           | line 2           | has 3 columns    | --lenient
            a,b/1,2/oops,bad/3,4/    | line 3, column 1 | not a number     | --lenient
            a,b/x,2/1,2/3,4/5,6/     | line 2, column 1 | not a number     | --lenient
            a,b/1,2/3,4f/            | line 3, column 2 | not a number     | --channels
            a;b/1;1.200,5/2;1.300,5/ | line 2, column 2 | not a number     | plain numbers
            a;b/1;0,5/2;1.300/       | line 3, column 2 | decimal mark     | plain numbers
            a/1e300/                 | line 2           | too large        | plain numbers
            a/1/                     | in.csv           | sample rate      | --rate
            t,a/0,1/0,1/             | in.csv           | do not rise      | --rate
            t,a/0,1/1,5/2,1/         | in.csv           | have no unit     | --rate
            fs=900/time_s,a/0,1/0.002,5/0.004,1/ | in.csv | 900.0 Hz       | --rate
            time_s,a/0,1/0.002,5/0.004,1/9999,3/ | in.csv | skip           | --ignore-times
            """)
    void namesThePlaceCauseAndRemedyOfAFault(
            String text, String place, String cause, String remedy) {
        InputException fault =
                catchThrowableOfType(
                        InputException.class, () -> read(text.replace('/', '\n'), UNTOLD));
        assertThat(fault).hasMessageContaining(cause);
        assertThat(fault.place()).contains(place);
        assertThat(fault.remedy()).contains(remedy);
    }

    @Test
    void limitsLieAboveWhatUsersBringAndHold() throws IOException {
        assertThat(
                        read(("7,".repeat(255) + "7\n").repeat(3), ReadOptions.of(48_000))
                                .summary()
                                .format()
                                .width())
                .isEqualTo(256);
        assertThat(read("# " + "x".repeat(1_000_000) + "\n1\n", TOLD).frames())
                .containsExactly("[1]");
        assertThatThrownBy(() -> read(("7,".repeat(256) + "7\n").repeat(3), TOLD))
                .hasMessageContaining("257 channels");
        assertThatThrownBy(() -> read("7,".repeat(400_000), TOLD))
                .hasMessageContaining("4096 is the limit");
        assertThatThrownBy(() -> read("7".repeat(2 << 20), TOLD))
                .hasMessageContaining("line is longer");
    }

    @Test
    void everyCutOfAGzipFileIsRefused() throws IOException {
        byte[] whole = gzip("a\n" + "12.5\n".repeat(200));
        for (int length = 0; length < whole.length; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThatThrownBy(() -> read(cut, TOLD)).isInstanceOf(InputException.class);
        }
    }

    @Test
    void decimalsAreParsedExactlyAsTheJdkDoes() {
        Random random = new Random(1);
        for (int i = 0; i < 100_000; i++) {
            String text =
                    BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(18))
                            .toString();
            assertThat(Decimals.parse(text)).isEqualTo(Double.parseDouble(text));
        }
        assertThat(Stream.of("", "-", ".", "1.2.3", "1f", "0x10", "--1", "1-").map(Decimals::parse))
                .allMatch(value -> value.isNaN());
    }
}
