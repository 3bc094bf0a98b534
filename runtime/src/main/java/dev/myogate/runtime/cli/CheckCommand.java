package dev.myogate.runtime.cli;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import dev.myogate.drivers.support.LogThrottle;
import dev.myogate.runtime.catalog.PartList;
import dev.myogate.runtime.catalog.PartType;
import dev.myogate.runtime.catalog.SourcePlan;
import dev.myogate.runtime.catalog.output.OutputCatalog;
import dev.myogate.runtime.catalog.sensor.SourceCatalog;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.files.LineWriter;
import dev.myogate.runtime.pipeline.ModelCost;
import dev.myogate.runtime.pipeline.Plan;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "check",
        description = {
            "Check a config, and show each stage's arithmetic and delay.",
            "No port is opened."
        },
        footer = {"%nExample:", "  myogate check arduino.toml"})
final class CheckCommand implements Runnable {
    @ParentCommand Main main;

    @Parameters(paramLabel = "CONFIG", description = "A config or a profile.")
    Path file;

    @Option(
            names = "--rate",
            paramLabel = "HZ",
            description = "The rate to check at, in place of the source's.")
    @Nullable Double rateHz;

    @Override
    public void run() {
        Config config = Config.load(file);
        SourcePlan source = config.source();
        LineWriter out = new LineWriter("stdout", main.stdout);
        Plan plan = config.livePlan(rate(config));
        config.recording(plan.rateHz());
        config.surroundings().study();
        for (String line : PlanReport.lines(source == null ? "none" : source.description(), plan)) {
            out.line().append(InputException.printable(line));
            out.endLine();
        }
        out.flush();
        warnOfMissingLibraries(config.surroundings().tables());
        ModelCost.requireAffordable(
                plan, source == null ? 1 : Math.max(1, source.statedChannels()));
    }

    /** Only a warning, since the config may be meant for another machine. */
    private static void warnOfMissingLibraries(Map<String, Object> tables) {
        try {
            requireInstalled(tables.get("source"), SourceCatalog.TYPES);
            requireInstalled(tables.get("output"), OutputCatalog.TYPES);
        } catch (InputException e) {
            new LogThrottle(e.place()).warn(String.valueOf(e.getMessage()), "", e.remedy());
        }
    }

    private static void requireInstalled(@Nullable Object tables, PartList<?> types) {
        if (tables instanceof List<?> several) {
            several.forEach(table -> requireInstalled(table, types));
        } else if (tables instanceof Map<?, ?> keys) {
            types.named(String.valueOf(keys.get(PartList.TYPE.name())))
                    .ifPresent(PartType::requireInstalled);
        }
    }

    private double rate(Config config) {
        if (rateHz != null) {
            return StreamFormat.requireRate(rateHz, "--rate", "--rate");
        }
        return config.likelyRateHz()
                .orElseThrow(
                        () ->
                                new InputException(
                                        file.toString(),
                                        "there is no [source] table to tell the sample rate",
                                        "give it in Hz with --rate"));
    }
}
