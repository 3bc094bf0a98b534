package dev.myogate.drivers.format.open;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.drivers.C3dSample;
import dev.myogate.drivers.Samples;
import dev.myogate.drivers.XdfSample;
import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.format.Recording;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files that are larger than the heap, or that would be as numbers, are read to their end. */
class LongFilesTest {
    @TempDir Path folder;

    /** Prints how many frames each file has. */
    public static void main(String[] files) {
        for (String file : files) {
            long frames = 0;
            try (Recording recording = Formats.open(Path.of(file), ReadOptions.of(500))) {
                for (double[] frame = new double[recording.format().width()];
                        recording.read(frame); ) {
                    frames++;
                }
            }
            System.out.println(frames);
        }
    }

    @Test
    void memoryDoesNotGrowWithLength() throws Exception {
        byte[] array = Samples.npy("<i8", "1000000, 2", 16_000_000);
        try (ZipOutputStream out =
                new ZipOutputStream(Files.newOutputStream(folder.resolve("npz")))) {
            out.setLevel(0);
            out.putNextEntry(new ZipEntry("emg.npy"));
            out.write(array);
        }
        Files.write(folder.resolve("npy"), array);
        Files.write(folder.resolve("c3d"), new C3dSample(84, true, 0, 200_000).bytes());
        Files.write(folder.resolve("xdf"), XdfSample.session(1_000_000).bytes());
        Process reader =
                new ProcessBuilder(
                                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                                "-Xmx14m",
                                "-XX:+UseSerialGC",
                                "-cp",
                                System.getProperty("java.class.path"),
                                LongFilesTest.class.getName(),
                                "npy",
                                "npz",
                                "c3d",
                                "xdf")
                        .directory(folder.toFile())
                        .redirectErrorStream(true)
                        .start();
        assertThat(new String(reader.getInputStream().readAllBytes(), UTF_8))
                .endsWith("1000000\n".repeat(4));
        assertThat(reader.waitFor()).isZero();
    }
}
