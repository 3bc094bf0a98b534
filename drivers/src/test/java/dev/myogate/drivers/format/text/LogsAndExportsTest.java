package dev.myogate.drivers.format.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.myogate.drivers.Read;
import dev.myogate.drivers.Samples;
import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.support.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Terminal logs, the stamps that computers give rows, and the text that laboratory programs export.
 */
class LogsAndExportsTest {
    private static final int ROWS = 2000;
    private static final ReadOptions UNTOLD = ReadOptions.of(Double.NaN),
            TOLD = ReadOptions.of(500);
    private static final String LABCHART =
            """
            Interval=\t0,002 s
            ExcelDateTime=\t4,5e+04\t15.03.2023 12:00:00,000000
            DateFormat=\t
            ChannelTitle=\tTA\tSOL\tGrip
            Range=\t2,000 mV\t500,0 µV\t10,000 V
            UnitName=\t*\t*\tN
            TopValue=\t*\t*\t400
            BottomValue=\t*\t*\t-400
            """;
    private static final String BIOPAC =
            "a.acq\n2 msec/sample\n3 channels\nTA\nmV\nSOL, left\nVolts\nClench\nkg\n";
    private static final String PUTTY = "=~=~=~= PuTTY log 2020.01.02 10:00:00 =~=~=~=\n";

    @TempDir Path folder;

    private Read read(String text, ReadOptions options) throws IOException {
        return Read.of(Files.writeString(folder.resolve("in.txt"), text), options);
    }

    private static String rows(IntFunction<String> row) {
        return IntStream.range(0, ROWS).mapToObj(row).collect(Collectors.joining("\n", "", "\n"));
    }

    private static String pair(int i) {
        return (512 + Samples.value(0, i)) + "," + (512 + Samples.value(1, i));
    }

    private static List<String> pairs() {
        return IntStream.range(0, ROWS)
                .mapToObj(i -> "[" + pair(i).replace(",", ", ") + "]")
                .toList();
    }

    static Stream<Arguments> logs() {
        String clock = "10:00:%06.3f";
        return Stream.of(
                Arguments.of("Ready\n", ""),
                Arguments.of("Hello, world\nBooting v1.2\n", ""),
                Arguments.of("Ready\n8\n", ""),
                Arguments.of("98\n", ""),
                Arguments.of(PUTTY + "7\n", ""),
                Arguments.of(PUTTY + "12,498\n", ""),
                Arguments.of("", "2020-01-02 " + clock + "\t"),
                Arguments.of("Time\tData\n", "2020-01-02 " + clock + "\t"),
                Arguments.of("10:00:00.000\tLogger is ready\n10:00:00.000\t7\n", clock + "\t"),
                Arguments.of(
                        "[2020-01-02 10:00:00.000] Logger is ready\n",
                        "[2020-01-02 " + clock + "] "),
                Arguments.of("", clock + " > "),
                Arguments.of("", clock + " "),
                Arguments.of("", clock + ";"),
                Arguments.of("", "%.3f "));
    }

    @ParameterizedTest
    @MethodSource("logs")
    void twoWholeNumbersAreTwoChannels(String greeting, String stamp) throws IOException {
        Read read =
                read(
                        greeting
                                + rows(i -> String.format(Locale.ROOT, stamp, i / 500.0) + pair(i)),
                        stamp.isEmpty() ? TOLD : UNTOLD);
        assertThat(read.channels()).isEqualTo("ch1, ch2");
        assertThat(read.rateHz()).isEqualTo(500);
        assertThat(read.frames().equals(pairs())).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"'', 512, 20, 3", "EMG, 512, 20, 3", "EMG, 512, 20, 1", "EMG, 1.65, 0.03, 3"})
    void decimalCommasStayOneChannel(String heading, double level, double spread, int decimals)
            throws IOException {
        Random random = new Random(1);
        String text =
                rows(
                        i ->
                                String.format(
                                        Locale.GERMANY,
                                        "%." + decimals + "f",
                                        level + spread * random.nextGaussian()));
        Read read = read(heading + "\n" + text, TOLD);
        assertThat(read.frames().get(0))
                .isEqualTo(
                        "["
                                + Double.parseDouble(
                                        text.substring(0, text.indexOf('\n')).replace(',', '.'))
                                + "]");
    }

    @ParameterizedTest
    @CsvSource({"5, 0, 0", "5, 2.7, 0", "5, 3, 0", "5, 2.7, 0.4", "50, 2.7, 0"})
    void rowsInEvenLumpsAreNeitherFasterNorLost(int lump, double stepMs, double jitterMs)
            throws IOException {
        Random random = new Random(1);
        Read read =
                read(
                        "time_ms,a,b\n"
                                + rows(
                                        i ->
                                                5 * (i - i % lump)
                                                        + i % lump * stepMs
                                                        + jitterMs * random.nextGaussian()
                                                        + ","
                                                        + pair(i)),
                        UNTOLD);
        assertThat(read.rateHz()).isEqualTo(200);
        assertThat(read.frames().equals(pairs())).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"400, 0, 1", "60, 0.01, 1", "400, 0.9, 1", "200, 1.2, 1", "400, 0, 10"})
    void aBacklogDoesNotRaiseTheRate(int backlog, double stepMs, int lump) throws IOException {
        Read read =
                read(
                        "time_ms,a,b\n"
                                + rows(
                                        i ->
                                                Math.max(i * stepMs, 2 * (i - i % lump - backlog))
                                                        + ","
                                                        + pair(i)),
                        UNTOLD);
        assertThat(read.rateHz()).isEqualTo(500);
        assertThat(read.frames().equals(pairs())).isTrue();
        assertThat(read.notes()).contains("backlog");
    }

    @Test
    void randomLossIsStillLossAndEventsKeepTheirTimes() throws IOException {
        Random random = new Random(1);
        String text =
                rows(
                        i ->
                                i % 500 == 0 || i == ROWS - 1 || random.nextInt(8) > 0
                                        ? (i == 500 ? "# lift\n" : "")
                                                + i / 500.0
                                                + ","
                                                + pair(i)
                                                + ","
                                                + (i == 1000 ? "go" : "")
                                                + ","
                                                + (i == 1500 ? 3 : 0)
                                        : "");
        Read read = read("time_s,a,b,comment,Marker\n" + text, UNTOLD);
        assertThat(read.frames()).hasSize(ROWS);
        assertThat(read.annotations()).isEqualTo("1.000 lift; 2.000 go; 3.000 Marker 3");
    }

    @Test
    void onlyMusclesAreTakenForMuscles() throws IOException {
        String text =
                "mode,emg1,emg2,thumb,GyX,az,glove_1,Battery (mV),VBAT,gain\n"
                        + rows(
                                i ->
                                        "300,"
                                                + pair(i)
                                                + ","
                                                + Math.sin(i / 99.0)
                                                + ","
                                                + pair(i + 1)
                                                + ","
                                                + pair(i + 2)
                                                + ",3.7,24");
        assertThat(read(text, TOLD).channels()).isEqualTo("emg1, emg2");
        assertThat(
                        read(text, TOLD.with(ReadOptions.Switch.OTHER_SENSORS))
                                .summary()
                                .format()
                                .width())
                .isEqualTo(10);
        assertThat(read("CH1,CH2,CH3\n" + rows(i -> pair(i) + ",0"), TOLD).channels())
                .isEqualTo("CH1, CH2, CH3");
    }

    static Stream<Arguments> exports() {
        return Stream.of(
                Arguments.of(LABCHART, "0,%5$03d\t%2$d,0\t%3$d,0\t7,%1$d", "TA mV, SOL µV"),
                Arguments.of(LABCHART, "%2$d\t%3$d\t7,%1$d", "TA mV, SOL µV"),
                Arguments.of(
                        LABCHART, "03/15/23\t12:00:00,%5$03d\t%2$d\t%3$d\t7,%1$d", "TA mV, SOL µV"),
                Arguments.of(
                        BIOPAC + "milliSec\tCH1\tCH2\tCH40\t\n\t50\t50\t50\t\n",
                        "%5$d\t%2$d\t%3$d\t7.%1$d\t",
                        "TA mV, SOL, left Volts"),
                Arguments.of(
                        BIOPAC + "sec,CH1,CH2,CH3,\n,50 samples,50 samples,50 samples,\n",
                        "%4$.3f,%2$d,%3$d,7.%1$d,",
                        "TA mV, SOL, left Volts"),
                Arguments.of(BIOPAC, "%2$d\t%3$d\t7.%1$d\t", "TA mV, SOL, left Volts"));
    }

    @ParameterizedTest
    @MethodSource("exports")
    void namesAndUnitsComeFromTheLinesAbove(String header, String row, String channels)
            throws IOException {
        Read read = read(Samples.text(header, row), UNTOLD);
        assertThat(read.channels()).isEqualTo(channels);
        assertThat(read.rateHz()).isEqualTo(500);
        assertThat(read.frames()).isEqualTo(Samples.frames(50));
    }

    @Test
    void labChartHasCommentsBlocksAndSlowerChannels() throws IOException {
        String header = LABCHART.replace("\tN\n", "\t*\n");
        String text =
                header
                        + rows(
                                i ->
                                        2 * i
                                                + "e-3\t"
                                                + pair(i).replace(',', '\t')
                                                + "\t"
                                                + (i % 10 == 0 ? Samples.value(0, i / 10) : "NaN")
                                                + (i % 1000 == 0 ? "\t#* go, now #2 hold " : ""))
                        + header
                        + "0\t1\t2\t3\n";
        for (ReadOptions options : List.of(UNTOLD, UNTOLD.with(ReadOptions.Switch.LENIENT))) {
            Read read = read(text, options);
            assertThat(read.frames().equals(pairs())).isTrue();
            assertThat(read.annotations())
                    .isEqualTo("0.000 go, now; 0.000 hold; 2.000 go, now; 2.000 hold");
            assertThat(read.notes()).contains("another block", "Grip (50 Hz)");
        }
        Read slow = read(text, ReadOptions.of(Double.NaN, "Grip"));
        assertThat(read(text, ReadOptions.of(500, "Grip")).frames()).hasSize(ROWS);
        assertThat(slow.rateHz()).isEqualTo(50);
        assertThat(slow.frames()).hasSize(200).startsWith("[-50]", "[-13]");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 9})
    void viconHasEventsAndASectionForEachRate(int padding) throws IOException {
        String text =
                "Events\n100\nSubject,Context,Name,Time (s)\n"
                        + "S,Left,Foot Off,1.05\n".repeat(45)
                        + Samples.text(
                                "\nDevices\n1000\nFrame,Sub Frame,Fx\n,,N\n", "101,%1$d,%2$d")
                        + Samples.text(
                                "\nDevices\n500\nFrame,Sub Frame,TA,SOL\n,,V,V\n",
                                "101,%1$d,%2$d,%3$d")
                        + Samples.text(
                                "\nTrajectories\n100\nFrame,Sub Frame,X,Y,Z\n,,mm,mm,mm\n",
                                "%1$d,0,1,2,3");
        String padded =
                text.lines()
                        .map(
                                line ->
                                        line
                                                + ","
                                                        .repeat(
                                                                Math.max(
                                                                        0,
                                                                        padding
                                                                                - line.split(
                                                                                                ",",
                                                                                                -1)
                                                                                        .length))
                                                + "\n")
                        .collect(Collectors.joining());
        Read read = read(padded, UNTOLD);
        assertThat(read.channels()).isEqualTo("TA V, SOL V");
        assertThat(read.frames()).isEqualTo(Samples.frames(50));
        assertThat(read.annotations()).startsWith("0.050 Left Foot Off; ");
        assertThat(read(padded, ReadOptions.of(Double.NaN, "Fx")).rateHz()).isEqualTo(1000);
    }

    @Test
    void theRateOfMostMusclesWins() throws IOException {
        Read read =
                read(
                        Samples.text("EMG 1,EMG 2,EMG 3\n500 Hz,500 Hz,900 Hz\n", "%2$d,%3$d,%2$d"),
                        UNTOLD);
        assertThat(read.channels()).isEqualTo("EMG 1, EMG 2");
        assertThat(read.notes()).contains("EMG 3 (900 Hz)", "--channels");
    }

    @Test
    void aRateOutOfRangeIsNotToBeOverridden() {
        InputException refusal =
                catchThrowableOfType(
                        InputException.class,
                        () -> read(Samples.text("time_s,a\n", "%5$d,%2$d"), UNTOLD));
        assertThat(refusal).hasMessageContaining("0.5 Hz");
        assertThat(refusal.remedy()).doesNotContain("--rate");
    }

    @Test
    void anIndexMayHaveCapitalsAndEmptyRows() throws IOException {
        try (TextTable index =
                new TextTable(
                        Files.writeString(
                                folder.resolve("index.csv"),
                                ",,\nFile,Rate Hz,LABEL\n,,\nA.csv,500,Fist,,\n,,\n"))) {
            assertThat(index.header()).containsExactly("file", "rate_hz", "label");
            assertThat(index.next()).containsExactly("A.csv", "500", "Fist");
            assertThat(index.next()).isNull();
        }
    }
}
