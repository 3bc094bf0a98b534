package dev.myogate.drivers.format.open;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import dev.myogate.drivers.Read;
import dev.myogate.drivers.Samples;
import dev.myogate.drivers.XdfSample;
import dev.myogate.drivers.format.Annotation;
import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.support.InputException;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BinaryFormatsTest {
    @TempDir Path folder;

    private Path file(byte[] content) throws IOException {
        return Files.write(folder.resolve("no-extension"), content);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            int16.wav       | ch1 count, ch2 count
            uint8.wav       | ch1 count, ch2 count
            int32.wav       | ch1 count, ch2 count
            float32.wav     | ch1, ch2
            tall.mat        | data.1, data.2
            wide-struct.mat | trial.emg.1, trial.emg.2
            vectors.mat     | left, right
            """)
    void readsWhatSciPyWrote(String name, String channels) throws IOException {
        assertWhole(Read.of(file(Files.readAllBytes(Samples.resource(name)))), channels);
    }

    private static void assertWhole(Read read, String channels) {
        assertThat(read.channels()).isEqualTo(channels);
        assertThat(read.rateHz()).isEqualTo(500);
        assertThat(read.frames()).isEqualTo(Samples.frames(50));
    }

    @ParameterizedTest
    @CsvSource({"2, EDF+C, 5", "3, BDF+C, 5", "3, 24BIT, -1", "2, '', 0", "2, '', 99999999"})
    void readsEdfAndBdfWhateverTheirCountSays(int sampleBytes, String variant, int count)
            throws IOException {
        Read read = Read.of(file(Samples.edf(sampleBytes, variant, count)));
        assertWhole(read, "left uV, right uV");
        assertThat(read.notes()).contains("at another rate: slow");
        assertThat(read.summary().annotations())
                .containsExactly(new Annotation(0.03, 0.5, "grip é"));
    }

    @Test
    void aSlowerSignalIsReadByItself() throws IOException {
        Path file = file(Samples.edf(2, "", 5));
        assertThat(Read.of(file, ReadOptions.of(Double.NaN, "slow")).rateHz()).isEqualTo(50);
        assertThatThrownBy(() -> Read.of(file, ReadOptions.of(Double.NaN, "left", "slow")))
                .hasMessageContaining("another rate");
    }

    @Test
    void aPauseInDiscontinuousEdfIsLostSamples() throws IOException {
        List<String> expected = new ArrayList<>(Samples.frames(50));
        expected.addAll(20, Collections.nCopies(30, "[NaN, NaN]"));
        assertThat(Read.of(file(Samples.edf(2, "EDF+D", 5, 0.5, 0.52, 0.6, 0.62, 0.64))).frames())
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 212})
    void readsWfdbByEitherFile(int format) throws IOException {
        assertWhole(Read.of(Samples.wfdb(folder, format)), "left arm uV, right mV");
        Path samples = folder.resolve("rec.dat");
        assertWhole(Read.of(samples), "left arm uV, right mV");
        Files.write(samples, Arrays.copyOf(Files.readAllBytes(samples), 61));
        assertThat(Read.of(samples).frames()).isEqualTo(Samples.frames(format == 16 ? 15 : 20));
    }

    @Test
    void aWavFileThatWasNeverClosedIsRead() throws IOException {
        byte[] bytes = Files.readAllBytes(Samples.resource("int16.wav"));
        Arrays.fill(bytes, 40, 44, (byte) 0);
        assertThat(Read.of(file(Arrays.copyOf(bytes, bytes.length - 1))).frames())
                .isEqualTo(Samples.frames(49));
    }

    @Test
    void namesWhatItCannotRead() {
        assertThatThrownBy(() -> Read.of(file("MATLAB 7.3 MAT-file, HDF5".getBytes(UTF_8))))
                .hasMessageContaining("7.3");
        assertThatThrownBy(() -> Read.of(file("PK\3\4".getBytes(UTF_8))))
                .hasMessageContaining("workbook");
        assertThatThrownBy(() -> Read.of(folder)).hasMessageContaining("raw-0001.bdf");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tall.mat",
                "int16.wav",
                "edf",
                "ezc3d.c3d",
                "version4.mat",
                "named.npz",
                "xdf"
            })
    void aHeaderThatLiesAboutSizesAllocatesNothing(String name) throws IOException {
        byte[] whole =
                name.equals("edf")
                        ? Samples.edf(3, "BDF+C", 5)
                        : name.equals("xdf")
                                ? XdfSample.session(50).bytes()
                                : Files.readAllBytes(Samples.resource(name));
        byte[] huge =
                name.equals("edf")
                        ? "9999".repeat(2).getBytes(US_ASCII)
                        : new byte[] {0, 0, 0, 0x10};
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Read.of(file(whole));
        int refused = 0;
        for (int at = 0; at < Math.min(whole.length, 1280) - huge.length; at += 4) {
            byte[] lying = whole.clone();
            System.arraycopy(huge, 0, lying, at, huge.length);
            Path file = file(lying);
            long before = threads.getCurrentThreadAllocatedBytes();
            try {
                Formats.open(file, ReadOptions.of(500)).close();
            } catch (InputException e) {
                refused++;
            }
            assertThat(threads.getCurrentThreadAllocatedBytes() - before)
                    .as("bytes for a lie at " + at)
                    .isLessThan(8 << 20);
        }
        assertThat(refused).isPositive();
    }
}
