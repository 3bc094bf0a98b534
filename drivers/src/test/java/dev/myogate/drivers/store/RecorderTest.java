package dev.myogate.drivers.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.myogate.drivers.CapturingSink;
import dev.myogate.drivers.Read;
import dev.myogate.drivers.Samples;
import dev.myogate.drivers.format.Annotation;
import dev.myogate.drivers.format.edf.BdfLayout;
import dev.myogate.drivers.format.edf.RawFiles;
import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.Scale;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecorderTest {
    private static final Recorder.Retention ONE_FILE = new Recorder.Retention(1e9, 0);
    private static final Recorder.Retention SHORT_FILES = new Recorder.Retention(1.5, 0);
    private static final String LOST = "[NaN, NaN]";

    @TempDir Path folder;

    private static StreamFormat format(double rateHz, int channels) {
        return new StreamFormat(
                rateHz,
                IntStream.range(0, channels)
                        .mapToObj(i -> new Channel("ch" + i, "count", 1024, Scale.COUNTS))
                        .toList());
    }

    /** At 20 Hz a record holds ten frames. */
    private Recorder recorder(
            Disk disk, Path place, Recorder.Retention policy, BooleanSupplier tryAgain) {
        return new Recorder(
                disk,
                () -> Files.createDirectories(place),
                new BdfLayout(format(20, 2), "run", null),
                policy,
                tryAgain);
    }

    private static void play(Recorder recorder, int from, int to) {
        IntStream.range(from, to)
                .forEach(
                        i ->
                                recorder.frame(
                                        new double[] {Samples.value(0, i), Samples.value(1, i)}));
    }

    private int operationsOfACleanRun() {
        FaultyDisk disk = new FaultyDisk(operation -> false);
        Recorder recorder = recorder(disk, folder.resolve("clean"), SHORT_FILES, () -> false);
        play(recorder, 0, 75);
        recorder.finish();
        assertThat(disk.operations).isGreaterThan(30);
        return disk.operations;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7})
    void aFailureOfAnyOperationLosesNothingOnceTheDiskIsBack(int failures) {
        for (int first : IntStream.range(0, operationsOfACleanRun()).toArray()) {
            Path place = folder.resolve("at" + first);
            Recorder recorder =
                    recorder(
                            new FaultyDisk(
                                    operation ->
                                            operation >= first && operation < first + failures),
                            place,
                            SHORT_FILES,
                            () -> true);
            play(recorder, 0, 75);
            recorder.finish();
            assertThat(Read.of(place).frames())
                    .as("failing from " + first)
                    .isEqualTo(Samples.frames(75));
            assertThat(recorder.stored()).isEqualTo(75);
        }
    }

    @Test
    void aPowerCutAtAnyOperationKeepsAllThatWasSynced() throws IOException {
        for (int cut : IntStream.range(0, operationsOfACleanRun()).toArray()) {
            FaultyDisk disk = new FaultyDisk(operation -> operation >= cut);
            Path written = folder.resolve("written" + cut);
            Recorder recorder = recorder(disk, written, SHORT_FILES, () -> false);
            play(recorder, 0, 75);
            recorder.finish();
            Path onlySynced = Files.createDirectory(folder.resolve("synced" + cut));
            for (Map.Entry<Path, byte[]> file : disk.synced.entrySet()) {
                Files.write(onlySynced.resolve(file.getKey().getFileName()), file.getValue());
            }
            for (Path place : List.of(written, onlySynced)) {
                List<String> frames =
                        !Files.exists(place) || RawFiles.in(place).isEmpty()
                                ? List.of()
                                : Read.of(place).frames();
                assertThat(frames)
                        .as("cut at " + cut)
                        .hasSizeGreaterThanOrEqualTo((int) recorder.stored())
                        .isEqualTo(Samples.frames(frames.size()));
            }
        }
    }

    @Test
    void theHeaderNeverCountsARecordThatIsNotSynced() {
        FaultyDisk disk = new FaultyDisk(operation -> false);
        Path file = folder.resolve("raw-0001.bdf");
        Set<Integer> counts = new TreeSet<>();
        disk.afterEachOperation =
                () -> {
                    try {
                        if (Files.exists(file)) {
                            int count =
                                    Integer.parseInt(
                                            new String(Files.readAllBytes(file), 236, 8, US_ASCII)
                                                    .strip());
                            assertThat(disk.synced.get(file).length)
                                    .isGreaterThanOrEqualTo(
                                            1280
                                                    + count
                                                            * new BdfLayout(format(20, 2), "", null)
                                                                    .recordBytes());
                            counts.add(count);
                        }
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                };
        play(recorder(disk, folder, ONE_FILE, () -> false), 0, 40);
        assertThat(counts).containsExactly(1, 2, 3, 4);
    }

    @Test
    void aCutAtEveryOffsetGivesEveryWholeRecord() throws IOException {
        Recorder recorder = recorder(new LocalDisk(), folder, ONE_FILE, () -> false);
        play(recorder, 0, 30);
        recorder.finish();
        byte[] whole = Files.readAllBytes(folder.resolve("raw-0001.bdf"));
        int recordBytes = (whole.length - 1280) / 3;
        for (int length = 0; length <= whole.length; length++) {
            Path cut = Files.write(folder.resolve("cut.bdf"), Arrays.copyOf(whole, length));
            if (length < 1280 + recordBytes) {
                assertThatThrownBy(() -> Read.of(cut)).isInstanceOf(InputException.class);
            } else {
                assertThat(Read.of(cut).frames())
                        .isEqualTo(Samples.frames((length - 1280) / recordBytes * 10));
            }
        }
    }

    @Test
    void aGapHoldsTheLastCountAndHasAnAnnotation() throws IOException {
        Recorder recorder = recorder(new LocalDisk(), folder, ONE_FILE, () -> false);
        play(recorder, 0, 2);
        recorder.gap(12);
        recorder.frame(new double[] {Double.NaN, 7});
        recorder.annotate(14, 0, "marker é\24");
        recorder.finish();
        Path file = folder.resolve("raw-0001.bdf");
        assertThat(Arrays.copyOfRange(Files.readAllBytes(file), 1280, 1289))
                .containsExactly(-50, -1, -1, -13, -1, -1, -13, -1, -1);
        Read read = Read.of(file);
        assertThat(read.frames())
                .hasSize(15)
                .startsWith("[-50, -50]", "[-13, 3]", LOST)
                .endsWith(LOST, "[NaN, 7]");
        assertThat(read.summary().annotations())
                .containsExactly(
                        new Annotation(0.1, 0.6, "gap"),
                        new Annotation(0.7, 0, "marker é"),
                        new Annotation(0.75, 0, "end of samples"));
    }

    @ParameterizedTest
    @CsvSource({"1200, 1", "1201, 2", "72000, 2"})
    void anOutageOverAMinuteStartsANewFileAndKeepsTime(int lost, int files) throws IOException {
        Recorder recorder = recorder(new LocalDisk(), folder, ONE_FILE, () -> false);
        play(recorder, 0, 15);
        recorder.gap(lost);
        play(recorder, 15, 20);
        recorder.finish();
        assertThat(RawFiles.in(folder)).hasSize(files);
        List<String> expected = new ArrayList<>(Samples.frames(20));
        expected.addAll(15, Collections.nCopies(lost, LOST));
        assertThat(Read.of(folder).frames().equals(expected)).isTrue();
    }

    @Test
    void aRunThatEndsInAnOutageKeepsItsLength() {
        Recorder recorder = recorder(new LocalDisk(), folder, ONE_FILE, () -> false);
        play(recorder, 0, 5);
        recorder.gap(5000);
        recorder.finish();
        assertThat(Read.of(folder).frames()).hasSize(5005);
    }

    @Test
    void aFloodOfAnnotationsLosesNone() {
        Recorder recorder = recorder(new LocalDisk(), folder, ONE_FILE, () -> false);
        IntStream.range(0, 200)
                .forEach(i -> recorder.annotate(1, 0, "marker " + "x".repeat(5 * i)));
        play(recorder, 0, 15);
        recorder.finish();
        assertThat(Read.of(folder).summary().annotations()).hasSize(201);
        assertThat(Read.of(folder).frames()).isEqualTo(Samples.frames(15));
    }

    @ParameterizedTest
    @CsvSource({"0, '7,8,9,10'", "2, '9,10'"})
    void filesRotateNeverOverwriteAndAreDeletedOnlyOnRequest(int keep, String numbers)
            throws IOException {
        Files.writeString(folder.resolve("raw-0007.bdf"), "an earlier run");
        Recorder recorder =
                recorder(new LocalDisk(), folder, new Recorder.Retention(1.5, keep), () -> false);
        play(recorder, 0, 75);
        recorder.finish();
        assertThat(
                        RawFiles.in(folder).keySet().stream()
                                .map(Object::toString)
                                .collect(Collectors.joining(",")))
                .isEqualTo(numbers);
        Read middle = Read.of(folder.resolve("raw-0009.bdf"));
        assertThat(middle.frames()).isEqualTo(Samples.frames(60).subList(30, 60));
        assertThat(middle.notes()).contains("--whole-run");
        assertThat(Read.of(folder).frames())
                .isEqualTo(Samples.frames(75).subList(keep == 0 ? 0 : 30, 75));
    }

    @Test
    void neitherRestartsNorFilesWithoutSignalPushARecordingOut() throws IOException {
        Recorder.Retention one = new Recorder.Retention(10, 1);
        for (int run = 0; run < 8; run++) {
            Recorder recorder = recorder(new LocalDisk(), folder, one, () -> false);
            play(recorder, 0, run % 2 == 0 ? 40 : 0);
            recorder.pause(true);
            recorder.pause(false);
            recorder.gap(run % 2 == 0 ? 0 : 500);
            recorder.finish();
        }
        assertThat(RawFiles.in(folder).keySet())
                .as("8 s of signal, of the 10 s to keep")
                .containsExactly(1, 2, 3, 4, 5, 6, 7, 8);
        Recorder recorder = recorder(new LocalDisk(), folder, one, () -> false);
        play(recorder, 0, 100);
        recorder.finish();
        assertThat(RawFiles.in(folder).firstKey())
                .as("5 s more take the place of two runs")
                .isEqualTo(4);
    }

    @Test
    void aDayOfOnsetsCrowdsOutNoMarker() {
        Recorder recorder =
                recorder(new LocalDisk(), folder, new Recorder.Retention(550, 0), () -> false);
        for (int i = 0; i < 23_000; i++) {
            recorder.annotate(i, 0, i % 1000 == 999 ? "marker " + i : "onset ch0");
            play(recorder, i, i + 1);
        }
        recorder.finish();
        Read read = Read.of(folder);
        assertThat(read.summary().annotations())
                .filteredOn(note -> Annotation.isMarker(note.text()))
                .hasSize(23);
        assertThat(read.notes()).contains("besides markers, only the first 20000");
    }

    @Test
    void aMissingOrEmptyFileIsNamedAndCostsOnlyItself() throws IOException {
        Recorder recorder = recorder(new LocalDisk(), folder, SHORT_FILES, () -> false);
        play(recorder, 0, 75);
        recorder.finish();
        Files.delete(folder.resolve("raw-0002.bdf"));
        Files.createFile(folder.resolve("raw-0004.bdf"));
        assertThat(Read.of(folder).notes())
                .contains("raw-0002.bdf is missing", "raw-0004.bdf is left out");
        assertThat(Read.of(folder).frames().subList(59, 61))
                .containsExactly(LOST, Samples.frames(61).get(60));
    }

    @Test
    void aFolderThatVanishesIsNoticedAndMadeAgain() throws IOException {
        Path place = folder.resolve("disk");
        Recorder recorder = recorder(new LocalDisk(), place, ONE_FILE, () -> true);
        play(recorder, 0, 25);
        Files.move(place, folder.resolve("unplugged"));
        play(recorder, 25, 50);
        recorder.finish();
        assertThat(Read.of(folder.resolve("unplugged")).frames()).isEqualTo(Samples.frames(20));
        assertThat(Read.of(place.resolve("raw-0002.bdf")).frames())
                .isEqualTo(Samples.frames(50).subList(20, 50));
    }

    @ParameterizedTest
    @ValueSource(doubles = {10.3, 333, 504.123, 1259.259, 1925.926, 44_100})
    void anyRateKeepsTrueTimeInTheStandardFields(double rateHz) {
        String header =
                new String(new BdfLayout(format(rateHz, 1), "run", null).header(0, 1), ISO_8859_1);
        double seconds = Double.parseDouble(header.substring(244, 252));
        int samples = Integer.parseInt(header.substring(256 + 216 * 3, 256 + 216 * 3 + 8).strip());
        assertThat(seconds).isLessThanOrEqualTo(0.5);
        assertThat(samples / seconds).isCloseTo(rateHz, withinPercentage(2e-4));
    }

    @Test
    void scalesNamesAndManyChannelsComeBackExactly() {
        Random random = new Random(1);
        List<Channel> channels =
                IntStream.range(0, 60)
                        .mapToObj(
                                i ->
                                        new Channel(
                                                i % 2 == 0
                                                        ? "a very long common prefix " + i
                                                        : "плечо " + i,
                                                "uV",
                                                1 + i,
                                                new Scale(
                                                        Math.pow(10, i / 2.0 - 20)
                                                                * (i % 7 == 0 ? -1 : 1),
                                                        i % 3 == 0
                                                                ? Math.pow(10, i / 2.0 - 17)
                                                                : 0)))
                        .toList();
        StreamFormat format = new StreamFormat(1259.259, channels);
        Recorder recorder =
                new Recorder(
                        new LocalDisk(),
                        () -> folder,
                        new BdfLayout(format, "run", LocalDateTime.of(1970, 1, 1, 0, 0)),
                        ONE_FILE,
                        () -> false);
        CapturingSink expected = new CapturingSink();
        for (int i = 0; i < 700; i++) {
            double[] frame =
                    channels.stream()
                            .mapToDouble(
                                    channel ->
                                            random.nextInt(9) == 0
                                                    ? Double.NaN
                                                    : channel.scale().value(random.nextInt() >> 8))
                            .toArray();
            recorder.frame(frame);
            expected.frame(frame);
        }
        recorder.finish();
        assertThat(Read.of(folder).summary().format()).isEqualTo(format);
        assertThat(Read.of(folder).frames().equals(expected.items)).isTrue();
    }
}
