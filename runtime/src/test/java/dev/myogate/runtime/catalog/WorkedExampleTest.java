package dev.myogate.runtime.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.format.open.Formats;
import dev.myogate.drivers.sensor.discover.Finder;
import dev.myogate.runtime.catalog.sensor.SourceCatalog;
import dev.myogate.runtime.config.Config;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Adds the sensor of docs/architecture.md as that page says, and uses it through the commands. */
@Timeout(120)
class WorkedExampleTest {
    private static final Path ROOT = Path.of(System.getProperty("myogate.root"));

    @TempDir static Path folder;
    private static ChildJvm jvm;

    /** Does for a made-up file system what {@code devices} does for the real one. */
    static final class DevicesUnderRoot {
        private DevicesUnderRoot() {}

        public static void main(String[] args) {
            new Finder(SourceCatalog.probes())
                    .wired(Path.of(args[0]))
                    .forEach(found -> System.out.println(Config.sourceTable(found.source())));
        }
    }

    @BeforeAll
    static void addTheClassAndTheLine() throws IOException {
        String page = Files.readString(ROOT.resolve("docs/architecture.md"));
        List<String> code =
                Pattern.compile("```java\n(.*?)```", Pattern.DOTALL)
                        .matcher(page.substring(page.indexOf("### Adding a sensor")))
                        .results()
                        .map(block -> block.group(1))
                        .toList();
        String line = code.get(1);
        assertThat(line).hasLineCount(1);
        String list =
                Files.readString(
                        ROOT.resolve(
                                "runtime/src/main/java/"
                                        + SourceCatalog.class.getName().replace('.', '/')
                                        + ".java"));
        int end = list.indexOf(';', list.lastIndexOf(".add(\""));
        Path sensor = Files.writeString(folder.resolve("BlipSensor.java"), code.get(0));
        Path catalog =
                Files.writeString(
                        folder.resolve("SourceCatalog.java"),
                        list.substring(0, end) + line + list.substring(end));
        Path classes = Files.createDirectory(folder.resolve("classes"));
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int status =
                ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                messages,
                                messages,
                                "-proc:none",
                                "-encoding",
                                "UTF-8",
                                "-cp",
                                ChildJvm.CLASS_PATH,
                                "-d",
                                classes.toString(),
                                sensor.toString(),
                                catalog.toString());
        assertThat(status).as(messages.toString(UTF_8)).isZero();
        jvm = new ChildJvm(folder, classes + File.pathSeparator + ChildJvm.CLASS_PATH, List.of());
    }

    @Test
    void runRecordsWhatItsEmulatorPlays() throws Exception {
        Files.writeString(
                folder.resolve("levels.csv"), "left,right\n" + "0.5,-0.25\n1,-1\n".repeat(500));
        Process emulator =
                jvm.start(
                        "try.toml",
                        ChildJvm.MAIN,
                        "emulate",
                        "blip",
                        "--from",
                        "levels.csv",
                        "--rate",
                        "500");
        try {
            while (!Files.readString(folder.resolve("try.toml")).contains("[detector]")) {
                assertThat(emulator.isAlive())
                        .as(Files.readString(folder.resolve("try.toml.err")))
                        .isTrue();
                Thread.sleep(20);
            }
            Files.writeString(
                    folder.resolve("c.toml"),
                    "dashboard = {enabled = false}\n"
                            + Files.readString(folder.resolve("try.toml")));
            jvm.run(ChildJvm.MAIN, "run", "c.toml", "--seconds", "1", "--out", "out");
        } finally {
            emulator.destroyForcibly().waitFor();
        }

        List<List<Double>> frames = new ArrayList<>();
        try (Recording recording =
                Formats.open(folder.resolve("out/raw-0001.bdf"), ReadOptions.of(Double.NaN))) {
            assertThat(recording.format().rateHz()).isEqualTo(500);
            for (double[] frame = new double[2]; recording.read(frame); ) {
                frames.add(List.of(frame[0], frame[1]));
            }
        }
        // The emulator puts a recording's full scale at 0.9 of the 2048 counts round mid-scale.
        assertThat(frames)
                .hasSizeGreaterThanOrEqualTo(500)
                .containsOnly(List.of(2970.0, 1587.0), List.of(3891.0, 205.0));
    }

    @Test
    void itsUsbIdIsRecognised() throws Exception {
        Path usb = Files.createDirectories(folder.resolve("root/sys/class/tty/ttyACM0"));
        Files.writeString(usb.resolve("idVendor"), "1209");
        Files.writeString(usb.resolve("idProduct"), "0001");
        Files.createFile(Files.createDirectories(folder.resolve("root/dev")).resolve("ttyACM0"));
        assertThat(jvm.run(DevicesUnderRoot.class.getName(), "root")).contains("type = \"blip\"");
    }

    @Test
    void theHelpOfEmulateNamesIt() throws Exception {
        assertThat(jvm.run(ChildJvm.MAIN, "emulate", "--help").replaceAll("\\s+", " "))
                .contains("bitalino, blip, chords, cyton, lines, olimex or spikerbox.");
    }
}
