package dev.myogate.runtime.cli;

import dev.myogate.runtime.config.Config;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "demo",
        description = {
            "Run the whole gateway on the built-in simulator.",
            "A terminal shows level bars; a pipe gets a JSON line for each event."
        },
        footer = {"%nExample:", "  myogate demo --seconds 10"})
final class DemoCommand implements Callable<Integer> {
    private static final String CONFIG =
            """
            source = {type = "simulator"}
            [detector]
            """;

    @ParentCommand Main main;
    @Mixin LiveOptions live;

    @Override
    public Integer call() {
        return live.run(main, Config.parse(CONFIG, "demo"), null, null, null);
    }
}
