package dev.myogate.runtime.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.catalog.sensor.SourceCatalog;
import dev.myogate.runtime.settings.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChoicesTest {
    private static final Path FROZEN =
            Path.of(
                    System.getProperty("myogate.root"),
                    "runtime/src/test/resources/gateway-1",
                    Choices.FILE);
    private static final String CONFIG = "source = {type = 'simulator'}\ndetector = {}\n";
    private static final Choices ALL =
            new Choices(
                    Map.of(
                            "type",
                            "lines",
                            "port",
                            "/dev/ttyACM0",
                            "rate",
                            1000L,
                            "bits",
                            10L,
                            "reference",
                            3.3),
                    "calibration-0001/personal.onnx",
                    "profiles/smooth.toml",
                    Map.of("no_activity", "600 s", "long_activation", "off"));

    @TempDir Path folder;

    private static Choices standingIn(String config) {
        return Choices.MadeChoices.read(FROZEN).standingIn(Config.parse(config, "c"));
    }

    @Test
    void theFirstFormatOpensWhole() {
        assertThat(standingIn(CONFIG)).isEqualTo(ALL);
    }

    @Test
    void aChoiceEndsWhenTheConfigSaysSomethingNewInItsPlace() {
        assertThat(standingIn(CONFIG + "max_gap = '50 ms'")).isEqualTo(ALL);
        assertThat(standingIn(CONFIG.replace("{}", "{threshold = 5}")))
                .isEqualTo(ALL.withModel(""));
        assertThat(standingIn(CONFIG + "stage = [{type = 'rms'}]")).isEqualTo(ALL.withProfile(""));
        assertThat(standingIn(CONFIG + "alarms = {low_disk = 5}"))
                .isEqualTo(ALL.withAlarms(Map.of()));
        assertThat(standingIn(CONFIG.replace("'simulator'", "'simulator', seed = 2")))
                .isEqualTo(Choices.NONE.withAlarms(ALL.alarms()));
    }

    @Test
    void aFileThatWasCutAtAnyByteIsRefused() throws IOException {
        byte[] whole = Choices.MadeChoices.of(ALL, Config.parse(CONFIG, "c")).encode();
        Path file = folder.resolve(Choices.FILE);
        for (int length = 0; length < whole.length; length++) {
            Files.write(file, Arrays.copyOf(whole, length));
            assertThatThrownBy(() -> Choices.MadeChoices.read(file))
                    .isInstanceOf(InputException.class);
        }
        assertThat(Choices.MadeChoices.read(Files.write(file, whole)).choices()).isEqualTo(ALL);
        Files.writeString(file, Files.readString(file).replace("version = 1", "version = 2"));
        assertThatThrownBy(() -> Choices.MadeChoices.read(file)).hasMessageContaining("newer");
    }

    @Test
    void theSessionHoldsWhatWasChosen() {
        Choices choices =
                new Choices(
                        Map.of("type", "simulator", "rate", 500L),
                        "",
                        "",
                        Map.of("no_activity", "600 s", "long_activation", "20 s"));
        Config again =
                Config.parse(
                        choices.layOver(Config.parse(CONFIG, "c"), folder).toSessionToml("a"),
                        "session");
        assertThat(again.requireSource().likelyRateHz()).isEqualTo(500);
        assertThat(again.alarms().formValues(again.plan(500)))
                .containsEntry("no_activity", 600.0)
                .containsEntry("long_activation", 20.0)
                .containsEntry("sensor_lost", 15.0);
    }

    @Test
    void noSensorsFormSaysWhereAnythingIs() {
        for (String type : SourceCatalog.TYPES.names()) {
            KeyForm form = KeyForm.ofSensor(Map.of("type", type));
            for (String key :
                    List.of(
                            "type",
                            "path",
                            "port",
                            "tcp",
                            "udp",
                            "host",
                            "device",
                            "trigger",
                            "bus",
                            "chip_select",
                            "faults")) {
                assertThatThrownBy(
                                () -> form.read(new Table("request", folder, "", Map.of(key, "x"))))
                        .as(type + "." + key)
                        .hasMessage("unknown key");
            }
        }
    }
}
