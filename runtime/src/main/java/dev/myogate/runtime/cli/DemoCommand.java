package dev.myogate.runtime.cli;

import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.config.Config;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "demo",
        description = {
            "Run the whole gateway on the built-in simulator.",
            "A terminal shows level bars; a pipe gets a JSON line for each event.",
            "Its page shows a study, a past run, a night, an alarm and a control.",
            "It records into a scratch folder, which is deleted at the end."
        },
        footer = {"%nExample:", "  myogate demo --seconds 10"})
final class DemoCommand implements Callable<Integer> {
    private static final String CONFIG =
            """
            recording = {rotate = "10 min", keep = 3}
            control = [{name = "grip", when = "held", channel = "ch4"}]
            output = [{type = "uinput", drive = [{control = "grip", key = "space"}]}]
            safety = {dry_run = true}
            alarms = {bad_electrode = "8 s"}
            [source]
            type = "simulator"
            faults = [{kind = "lead_off", channel = 4, start = "15 s", length = "15 s"}]
            [detector]
            [dashboard]
            """;

    @ParentCommand Main main;
    @Mixin LiveOptions live;

    @Option(
            names = "--port",
            paramLabel = "N",
            description = "The page's port; 8750 by default, and 0 for any free one.")
    int port = 8750;

    @Override
    public Integer call() {
        if (port < 0 || port > 65_535) {
            throw new InputException("--port", port + " is not a port", "give 0 to 65535");
        }
        Path scratch = scratchFolder();
        try {
            String study = furnish(scratch) ? "study = '" + DemoScene.STUDY_FILE + "'\n" : "";
            Config config =
                    Config.parse(
                            study + CONFIG + "port = " + port,
                            "demo",
                            scratch == null ? Path.of("") : scratch);
            live.needsReader = true;
            return live.run(main, config, null, scratch, null);
        } finally {
            if (scratch != null) {
                delete(scratch.toFile());
            }
        }
    }

    private static boolean furnish(@Nullable Path scratch) {
        try {
            if (scratch != null) {
                DemoScene.lay(scratch);
            }
            return scratch != null;
        } catch (IOException e) {
            Logger.warn(
                    "the scratch folder takes nothing, so there is no study\n  fix: set TMPDIR");
            return false;
        }
    }

    private static @Nullable Path scratchFolder() {
        try {
            return Files.createTempDirectory("myogate-demo-");
        } catch (IOException e) {
            Logger.warn("there is no scratch folder, so nothing is recorded\n  fix: set TMPDIR");
            return null;
        }
    }

    private static void delete(File file) {
        File[] inside = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
        for (int i = 0; inside != null && i < inside.length; i++) {
            delete(inside[i]);
        }
        if (!file.delete()) {
            Logger.debug("{} could not be deleted", file);
        }
    }
}
