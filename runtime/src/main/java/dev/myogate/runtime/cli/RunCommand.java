package dev.myogate.runtime.cli;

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
            "Run the gateway on a config's source.",
            "A terminal shows level bars; a pipe gets a JSON line for each event."
        },
        footer = {"%nExample:", "  myogate run arduino.toml --out session"})
final class RunCommand implements Callable<Integer> {
    @ParentCommand Main main;
    @Mixin LiveOptions live;

    @Parameters(paramLabel = "CONFIG", description = "A TOML file with a [source] table.")
    Path config;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for events.csv and session.toml.")
    @Nullable Path out;

    @Override
    public Integer call() {
        return live.run(main, Config.load(config), out);
    }
}
