package dev.myogate.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A person's model, from calibration to a gateway that is already running. */
@Timeout(180)
class PersonalModelIT {
    @TempDir Path folder;

    @Test
    void calibrateReportsAccuracyAndKeepsAnEarlierModel() throws Exception {
        Random random = new Random(1);
        // After 2.5 s of rest, the cues last from 3 to 5.5 s and from 8 to 11.5 s.
        IntPredicate tense = i -> (i >= 1700 && i < 2950) || (i >= 4200 && i < 5950);
        Files.write(
                folder.resolve("arm.csv"),
                IntStream.range(0, 8000)
                        .mapToObj(i -> "" + (tense.test(i) ? 50 : 5) * random.nextGaussian())
                        .toList());
        Files.writeString(
                folder.resolve("c.toml"),
                "source = {type = 'file', path = 'arm.csv', rate = 500}\ndetector = {model = 'personal.onnx'}\n[effort]");
        Files.writeString(folder.resolve("personal.onnx"), "earlier");
        try (Product calibrate =
                new Product(
                        folder,
                        Product.LAUNCHER,
                        "calibrate",
                        "c.toml",
                        "--rounds",
                        2,
                        "--hold",
                        1)) {
            assertThat(calibrate.exitStatus()).as(calibrate.err()).isZero();
            assertThat(calibrate.err())
                    .contains("3/3  Now active", "cross-validated accuracy", "Good");
        }
        assertThat(folder.resolve("calibration-0001/earlier.onnx")).hasContent("earlier");
        Product.output(
                folder,
                Product.LAUNCHER,
                "process",
                "arm.csv",
                "--config",
                "c.toml",
                "--out",
                "out");
        assertThat(folder.resolve("out/events.csv"))
                .content()
                .contains("gesture,active", "gesture,rest", "effort,0.9");
    }

    @Test
    void underNohupItSaysThatItCannotReload() throws Exception {
        Files.writeString(folder.resolve("c.toml"), "source = {type = 'simulator', channels = 1}");
        try (Product gateway =
                new Product(folder, "nohup", Product.LAUNCHER, "run", "c.toml", "--seconds=0.1")) {
            assertThat(gateway.exitStatus()).isZero();
            assertThat(gateway.err()).contains("cannot reload");
        }
    }

    @Test
    void sighupTakesAGoodConfigAndLeavesABadOne() throws Exception {
        String source = "source = {type = 'simulator', channels = 1}\n";
        Path config = Files.writeString(folder.resolve("c.toml"), source);
        Files.writeString(folder.resolve("bad.onnx"), "not a model");
        try (Product gateway =
                new Product(
                        folder, "env", "--default-signal=HUP", Product.LAUNCHER, "run", "c.toml")) {
            gateway.await(() -> Files.exists(folder.resolve("recordings/raw-0001.bdf")));
            for (List<String> change :
                    List.of(
                            List.of(
                                    source + "detector = {model = 'bad.onnx'}",
                                    "running as before: "
                                            + folder.toRealPath().resolve("bad.onnx")),
                            List.of(source.replace("1", "2"), "cannot change during a run"),
                            List.of(source + "[detector]", "accepted as reload 1"))) {
                Files.writeString(config, change.get(0));
                Product.output(folder, "sh", "-c", "kill -HUP " + gateway.process.pid());
                gateway.await(() -> gateway.err().contains(change.get(1)));
            }
            gateway.await(() -> gateway.out().contains("offset"));
            gateway.process.destroy();
            assertThat(gateway.exitStatus()).isZero();
            assertThat(gateway.err()).contains(" 0 samples lost");
            assertThat(gateway.out().lines().findFirst().orElseThrow())
                    .contains("\"event\":\"reload\",\"value\":1");
        }
        assertThat(folder.resolve("recordings/reload-0001.toml")).content().contains("[detector]");
    }
}
