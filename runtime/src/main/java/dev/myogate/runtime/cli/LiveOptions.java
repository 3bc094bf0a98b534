package dev.myogate.runtime.cli;

import static dev.myogate.kernels.ParameterException.plain;

import dev.myogate.drivers.InputException;
import dev.myogate.drivers.Source;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.config.SourcePlan;
import dev.myogate.runtime.live.Gateway;
import dev.myogate.runtime.live.Outputs;
import dev.myogate.runtime.output.LineWriter;
import dev.myogate.runtime.output.SessionFolder;
import dev.myogate.runtime.output.Text;
import dev.myogate.runtime.pipeline.Arithmetic;
import dev.myogate.runtime.pipeline.Plan;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;
import picocli.CommandLine.Option;

/** What {@code demo} and {@code run} have in common. */
final class LiveOptions {
    @Option(names = "--seconds", paramLabel = "N", description = "Stop after this much signal.")
    double seconds = Double.POSITIVE_INFINITY;

    int run(Main main, Config config, @Nullable Path out) {
        if (!(seconds > 0)) {
            throw new InputException(
                    "--seconds",
                    plain(seconds) + " is not a time to run for",
                    "give a number above 0");
        }
        SourcePlan sourcePlan = config.requireSource();
        Source source = sourcePlan.maker().get();
        Plan plan = config.plan(source.rateHz());
        LineWriter events = out == null ? null : SessionFolder.open(out, config.toToml());
        Gateway gateway =
                new Gateway(source, plan, new Outputs(main.stdout, main.terminal, events), seconds);
        StopSignals.route(gateway::stop);
        Logger.info(
                "{}, {} Hz, {} point",
                Text.printable(sourcePlan.description()),
                plain(plan.rateHz()),
                plan.arithmetic() == Arithmetic.FIXED ? "fixed" : "floating");
        if (plan.detection() == null) {
            Logger.info(
                    "the config has no [detector] table, so there will be no onsets or offsets");
        }
        // The event file is left open: every line was flushed, and closing could wait on a dead
        // disk.
        return gateway.run() ? 0 : Main.FAILED;
    }
}
