package dev.myogate.drivers.format.xdf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.drivers.Read;
import dev.myogate.drivers.Samples;
import dev.myogate.drivers.XdfSample;
import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.support.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class XdfRecordingTest {
    private static final ReadOptions UNTOLD = ReadOptions.of(Double.NaN);

    @TempDir Path folder;

    private Read read(byte[] bytes, ReadOptions options) throws IOException {
        return Read.of(Files.write(folder.resolve("session"), bytes), options);
    }

    @Test
    void readsTheEmgWithMarkersFromAnotherClock() throws IOException {
        Read read = read(XdfSample.session(50).bytes(), UNTOLD);
        assertThat(read.channels()).isEqualTo("left uV, right uV");
        assertThat(read.rateHz()).isEqualTo(500);
        assertThat(read.frames()).isEqualTo(Samples.frames(50));
        assertThat(read.annotations()).isEqualTo("0.050 go");
        assertThat(read.notes()).contains("\"Mic\": ch1, ch2 (8000.0 Hz)", "--channels");
    }

    @Test
    void anotherStreamIsChosenByItsChannels() throws IOException {
        byte[] bytes = XdfSample.session(50).emg(4).samples(4, 0, 20, 150).bytes();
        assertThat(read(bytes, ReadOptions.of(Double.NaN, "ch2")).rateHz()).isEqualTo(8000);
        assertThat(read(bytes, UNTOLD).channels()).isEqualTo("Band: left uV, Band: right uV");
        assertThat(read(bytes, ReadOptions.of(Double.NaN, "Band #4: left")).frames()).hasSize(20);
        assertThatThrownBy(() -> read(bytes, ReadOptions.of(Double.NaN, "ch1", "Band: left")))
                .hasMessageContaining("different streams");
    }

    /** Ten seconds in chunks of 20 samples, of which some are lost from 4 s on. */
    @ParameterizedTest
    @CsvSource({"0, 0", "0, 1", "0.004, 0", "0.004, 60"})
    void jitterIsNoLossAndADropoutKeepsTimeTrue(double jitter, int lostChunks) throws IOException {
        Random random = new Random(1);
        XdfSample file =
                new XdfSample()
                        .emg(1).stream(2, "Cues", "Markers", 0, "string", "").text(2, 9, "late");
        IntStream.range(0, 250)
                .filter(chunk -> chunk < 100 || chunk >= 100 + lostChunks)
                .forEach(
                        chunk ->
                                file.samples(
                                        1,
                                        20 * chunk,
                                        20,
                                        chunk / 25.0 + jitter * random.nextDouble()));
        Read read = read(file.bytes(), UNTOLD);
        int slack = jitter * lostChunks > 0 ? 2 : 0;
        assertThat(read.frames().size()).isCloseTo(5000, within(slack));
        assertThat(Collections.frequency(read.frames(), "[NaN, NaN]"))
                .isCloseTo(20 * lostChunks, within(slack));
        assertThat(read.summary().annotations().get(0).onset())
                .isCloseTo(9, within(0.001 + 2 * jitter));
    }

    @Test
    void driftAndAResetOfTheClockAreTakenOut() throws IOException {
        XdfSample file =
                new XdfSample()
                        .emg(1).stream(2, "Cues", "Markers", 0, "string", "").text(2, 1015, "late");
        for (int second = 0; second < 20; second++) {
            double own = (second < 10 ? 500 + second : second - 10) * 1.0005;
            file.offset(1, own, 1000 + second - own).samples(1, 500 * second, 500, own);
        }
        Read read = read(file.bytes(), UNTOLD);
        assertThat(read.frames()).isEqualTo(Samples.frames(10_000));
        assertThat(read.annotations()).isEqualTo("15.000 late");
    }

    @Test
    void aDamagedChunkIsAnErrorOrLostSamples() throws IOException {
        XdfSample file = new XdfSample().emg(1).samples(1, 0, 20, 0);
        int at = file.bytes().length;
        byte[] bytes = file.samples(1, 20, 10, 0.04).boundary().samples(1, 30, 20, 0.06).bytes();
        bytes[at] = 77;
        assertThat(catchThrowableOfType(InputException.class, () -> read(bytes, UNTOLD)).remedy())
                .contains("--lenient");
        List<String> expected = new ArrayList<>(Samples.frames(50));
        Collections.fill(expected.subList(20, 30), "[NaN, NaN]");
        assertThat(read(bytes, UNTOLD.with(ReadOptions.Switch.LENIENT)).frames())
                .isEqualTo(expected);
    }

    @Test
    void markersAloneAreRefused() {
        byte[] bytes =
                new XdfSample()
                        .emg(1).stream(2, "Cues", "Markers", 0, "string", "")
                                .text(2, 1, "go")
                                .bytes();
        assertThatThrownBy(() -> read(bytes, UNTOLD))
                .hasMessageContaining("no stream with samples");
    }
}
