package dev.myogate.runtime.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.myogate.runtime.catalog.output.OutputCatalog;
import dev.myogate.runtime.catalog.sensor.SourceCatalog;
import dev.myogate.runtime.catalog.stage.StageCatalog;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class LazyLoadingTest {
    @TempDir Path folder;

    @Test
    @Timeout(120)
    void aConfigLoadsOnlyThePartsThatItNames() throws Exception {
        Files.writeString(
                folder.resolve("c.toml"),
                """
                source = {type = "cyton", port = "unplugged"}
                stage = [{type = "rms"}]
                output = [{type = "udp", port = 9}]
                """);
        String loaded =
                new ChildJvm(folder, ChildJvm.CLASS_PATH, List.of("-Xlog:class+load"))
                        .run(ChildJvm.MAIN, "check", "c.toml");
        assertThat(
                        Stream.of(SourceCatalog.TYPES, StageCatalog.TYPES, OutputCatalog.TYPES)
                                .flatMap(list -> list.all().stream())
                                .map(Object::getClass)
                                .distinct()
                                .filter(type -> loaded.contains(" " + type.getName() + " "))
                                .map(Class::getSimpleName))
                .containsExactly("CytonSensor", "RmsStage", "DatagramOutputType");
        assertThat(
                        loaded.lines()
                                .filter(
                                        line ->
                                                line.contains(".sensor.emulate.")
                                                        || line.contains(".sensor.discover.")))
                .isEmpty();
    }

    @Test
    @Timeout(120)
    void aRunOfOneSourceLoadsNothingForSeveralOrForStudies() throws Exception {
        Files.writeString(
                folder.resolve("c.toml"), "source = {type = 'simulator'}\ndashboard = {port = 0}");
        String loaded =
                new ChildJvm(folder, ChildJvm.CLASS_PATH, List.of("-Xlog:class+load"))
                        .run(ChildJvm.MAIN, "run", "c.toml", "--seconds", "0.3");
        assertThat(
                        loaded.lines()
                                .filter(
                                        line ->
                                                line.matches(
                                                        ".* dev\\.myogate\\S*\\.(study\\..*|Study(Desk|Requests)|Source(List|Lane|Group|Recording)|CombinedSource|Resampler|Triggers|TriggerConfig) .*")))
                .isEmpty();
        assertThat(loaded).contains(".ArrivalFit ");
    }
}
