package dev.myogate.drivers.format.c3d;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.myogate.drivers.C3dSample;
import dev.myogate.drivers.Read;
import dev.myogate.drivers.Samples;
import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.format.open.Formats;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class C3dRecordingTest {
    @TempDir Path folder;

    private Read read(byte[] bytes) throws IOException {
        return Read.of(Files.write(folder.resolve("trial"), bytes));
    }

    static Stream<C3dSample> codings() {
        return Stream.of(84, 85, 86)
                .flatMap(
                        processor ->
                                Stream.of(0, 2048, -100, 32_768)
                                        .flatMap(
                                                offset ->
                                                        Stream.of(false, true)
                                                                .map(
                                                                        floats ->
                                                                                new C3dSample(
                                                                                        processor,
                                                                                        floats,
                                                                                        offset,
                                                                                        10))));
    }

    @ParameterizedTest
    @MethodSource("codings")
    void everyCodingGivesTheSameMuscles(C3dSample sample) throws IOException {
        Read read = read(sample.bytes());
        assertThat(read.rateHz()).isEqualTo(500);
        assertThat(read.channels()).isEqualTo("TA mV, SOL mV");
        assertThat(read.frames()).isEqualTo(Samples.frames(50));
        assertThat(read.notes()).contains("not a muscle: P1");
        assertThat(read.annotations()).isEqualTo("0.050 Left Foot Off");
    }

    @Test
    void framesAreCountedPastSixteenBits() throws IOException {
        byte[] bytes = new C3dSample(84, false, 0, 66_000).bytes();
        Path padded = Files.write(folder.resolve("long"), Arrays.copyOf(bytes, bytes.length + 500));
        try (Recording recording = Formats.open(padded, ReadOptions.of(Double.NaN))) {
            assertThat(recording.summary().samples()).isEqualTo(330_000);
        }
    }

    @Test
    void aCutFileGivesItsWholeFrames() throws IOException {
        byte[] bytes = new C3dSample(84, true, 0, 10).bytes();
        Read read = read(Arrays.copyOf(bytes, bytes.length - 1));
        assertThat(read.frames()).isEqualTo(Samples.frames(45));
        assertThat(read.notes()).contains("cut short");
    }

    @Test
    void markersAloneAreRefused() {
        byte[] bytes = new C3dSample(84, true, 0, 10).bytes();
        bytes[4] = 0;
        assertThatThrownBy(() -> read(bytes)).hasMessageContaining("no analogue signals");
    }
}
