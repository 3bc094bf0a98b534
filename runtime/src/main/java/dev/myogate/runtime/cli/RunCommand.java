package dev.myogate.runtime.cli;

import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.config.Config;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "run",
        description = {
            "Run the gateway on a config's source, and record it.",
            "A terminal shows level bars; a pipe gets a JSON line for each event.",
            "SIGHUP reads the config, its profile and its model again."
        },
        footer = {"%nExample:", "  myogate run arduino.toml --out session"})
final class RunCommand implements Callable<Integer> {
    /** Which folder is used does not depend on the rate. */
    private static final double ANY_RATE_HZ = 1000;

    @ParentCommand Main main;
    @Mixin LiveOptions live;

    @Parameters(paramLabel = "CONFIG", description = "A TOML file with a [source] table.")
    Path file;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description =
                    "The folder for the recording, events.csv and session.toml; ./recordings by default.")
    @Nullable Path out;

    @Option(names = "--markers", description = "Record each line of stdin as a marker.")
    boolean markers;

    @Option(names = "--dry-run", description = "Move nothing, and only show what would move.")
    boolean dryRun;

    @Override
    public Integer call() {
        Config config = Config.load(file);
        double rateHz = config.awaitsSensor() ? ANY_RATE_HZ : config.requireSource().likelyRateHz();
        if (markers && !config.recording(rateHz).enabled()) {
            throw new InputException(
                    "--markers",
                    "markers go into the recording, which is turned off",
                    "set recording.enabled = true");
        }
        Path path = out != null ? out : config.folder(rateHz);
        live.dryRun = dryRun;
        return live.run(main, config, file, path, markers ? System.in : null);
    }
}
