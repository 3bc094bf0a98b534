package dev.myogate.drivers.format.open;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.drivers.C3dSample;
import dev.myogate.drivers.Read;
import dev.myogate.drivers.Samples;
import dev.myogate.drivers.XdfSample;
import dev.myogate.drivers.format.Annotation;
import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.format.edf.BdfExport;
import dev.myogate.drivers.format.edf.BdfLayout;
import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.support.InputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every parser gives a clear error or what it promised, on any damage. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DamagedInputTest {
    private static final int ROUNDS = Integer.getInteger("rounds", 300);
    private static final byte[] LIKELY = "0123456789-+.eE,;:\t \"\n\r#%\0\24\25".getBytes(US_ASCII);

    @TempDir Path folder;

    private Path sample(String kind) throws IOException {
        Path file = folder.resolve("sample");
        return switch (kind) {
            case "csv" ->
                    Files.writeString(
                            file,
                            Samples.text(
                                    "Devices\n500\nFrame,time,a,b\n,s,mV,mV\n",
                                    "%1$d,%4$.3f,%2$d,%3$d"));
            case "bare" ->
                    Files.writeString(
                            file,
                            Samples.text(
                                    "%Number of channels = 2\n# {\"column\": [\"n\", \"a\", \"b\", \"t\"], \"sensor\": [\"EMG\"]}\n",
                                    "%1$d %2$d %3$d 12:00:00.%5$03d"));
            case "delsys" ->
                    Files.writeString(
                            file,
                            Samples.text(
                                    "Label: a Sampling frequency: 5e2 Unit: V\nA,,B\nX[s],a,X[s],a\n,500 Hz,,500 Hz\n",
                                    "%4$.3f,%2$d,%4$.3f,%3$d"));
            case "labels" -> Files.writeString(file, Samples.text("", "a:%2$d,b:%3$d"));
            case "labchart" ->
                    Files.writeString(
                            file,
                            Samples.text(
                                    "Interval=\t0.002 s\nChannelTitle=\ta\tb\nRange=\t2 mV\t2 mV\n",
                                    "%4$.3f\t%2$d\t%3$d\t#* go"));
            case "biopac" ->
                    Files.writeString(
                            file,
                            Samples.text(
                                    "2 msec/sample\n2 channels\na\nmV\nb\nmV\nCH1\tCH2\n50\t50\n",
                                    "%2$d\t%3$d"));
            case "terminal" ->
                    Files.writeString(
                            file,
                            Samples.text("[10:00:00.000] ready\n", "[10:00:00.%5$03d] %2$d,%3$d"));
            case "c3d" -> Files.write(file, new C3dSample(85, false, 2048, 10).bytes());
            case "xdf" -> Files.write(file, XdfSample.session(50).bytes());
            case "edf" -> Files.write(file, Samples.edf(2, "EDF+D", 5));
            case "bdf" -> ownBdf(file);
            case "hea" -> Samples.wfdb(folder, 212);
            default -> Files.copy(Samples.resource(kind), file);
        };
    }

    private static Path ownBdf(Path file) throws IOException {
        try (Recording from = Formats.open(Samples.resource("int16.wav"), ReadOptions.of(40));
                FileChannel out =
                        FileChannel.open(
                                file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            BdfExport.write(from, List.of(new Annotation(0.1, 0.2, "note")), out);
        }
        return file;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "csv",
                "bare",
                "delsys",
                "labels",
                "edf",
                "bdf",
                "hea",
                "int16.wav",
                "float32.wav",
                "tall.mat",
                "wide-struct.mat",
                "labchart",
                "biopac",
                "terminal",
                "c3d",
                "xdf",
                "records.npy",
                "fortran-big-endian.npy",
                "named.npz",
                "version4.mat",
                "labchart.mat",
                "spike2.mat",
                "epochs.mat",
                "delsys.mat",
                "version73.mat",
                "version73-packed.mat",
                "sheets.xlsx"
            })
    void anyDamageGivesAClearErrorOrASoundRecording(String kind) throws IOException {
        Path file = sample(kind);
        byte[] whole = Files.readAllBytes(file);
        Random random = new Random(kind.hashCode());
        int refused = 0;
        for (int round = 0; round < ROUNDS; round++) {
            Files.write(file, damage(whole, random));
            ReadOptions options = ReadOptions.of(round % 2 == 0 ? 500 : Double.NaN);
            try (Recording recording =
                    Formats.open(
                            file,
                            round % 3 == 0 ? options.with(ReadOptions.Switch.LENIENT) : options)) {
                assertSound(recording, "round " + round);
            } catch (InputException e) {
                assertThat(e.remedy()).isNotBlank();
                refused++;
            }
        }
        assertThat(refused).isStrictlyBetween(0, ROUNDS);
    }

    private static void assertSound(Recording recording, String round) {
        double[] frame = new double[recording.format().width()];
        long frames = 0;
        for (; frames < 10_000 && recording.read(frame); frames++) {
            assertThat(Arrays.stream(frame).noneMatch(Double::isInfinite)).as(round).isTrue();
        }
        assertThat(frames)
                .as(round)
                .isPositive()
                .isEqualTo(Math.min(10_000, recording.summary().samples()));
        assertThat(recording.format().channels())
                .as(round)
                .allMatch(
                        channel -> channel.fullScale() > 0 && Double.isFinite(channel.fullScale()));
        assertThat(Channel.areUsableNames(recording.format().names())).as(round).isTrue();
        assertThat(new BdfLayout(recording.format(), "0", null).header(0, 1))
                .as(round)
                .isNotEmpty();
    }

    private static byte[] damage(byte[] whole, Random random) {
        byte[] bytes = whole.clone();
        for (int edits = 1 + random.nextInt(4); edits > 0 && bytes.length > 1; edits--) {
            int at =
                    random.nextInt(
                            random.nextBoolean() ? bytes.length : Math.min(bytes.length, 250));
            switch (random.nextInt(8)) {
                case 0 -> bytes = Arrays.copyOf(bytes, at);
                case 1 ->
                        System.arraycopy(
                                bytes,
                                at,
                                bytes,
                                Math.max(0, at - 1 - random.nextInt(20)),
                                bytes.length - at);
                case 2, 3 -> bytes[at] = (byte) random.nextInt();
                default -> bytes[at] = LIKELY[random.nextInt(LIKELY.length)];
            }
        }
        return bytes;
    }

    @ParameterizedTest
    @ValueSource(strings = {"edf", "bdf", "int16.wav", "c3d", "xdf", "tall.npy"})
    void aCutGivesTheBeginningOrAnError(String kind) throws IOException {
        Path file = sample(kind);
        byte[] whole = Files.readAllBytes(file);
        int longest = 0;
        for (int length = 12; length <= whole.length; length++) {
            Files.write(file, Arrays.copyOf(whole, length));
            try {
                List<String> frames =
                        Read.of(file, ReadOptions.of(kind.endsWith("npy") ? 500 : Double.NaN))
                                .frames();
                assertThat(frames)
                        .hasSizeGreaterThanOrEqualTo(longest)
                        .isEqualTo(Samples.frames(frames.size()));
                longest = frames.size();
            } catch (InputException e) {
                assertThat(longest).as("samples that a shorter cut gave").isZero();
            }
        }
        assertThat(longest).isEqualTo(50);
    }
}
