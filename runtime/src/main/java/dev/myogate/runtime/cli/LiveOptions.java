package dev.myogate.runtime.cli;

import static dev.myogate.kernels.ParameterException.plain;

import dev.myogate.drivers.InputException;
import dev.myogate.drivers.Source;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.config.SourcePlan;
import dev.myogate.runtime.live.Gateway;
import dev.myogate.runtime.live.Outputs;
import dev.myogate.runtime.live.StoragePlan;
import dev.myogate.runtime.pipeline.Arithmetic;
import dev.myogate.runtime.pipeline.Plan;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;
import picocli.CommandLine.Option;

/** What {@code demo} and {@code run} have in common. */
final class LiveOptions {
    /** A source that is not open yet, and the plan for the rate that it should have. */
    record Prepared(String description, Source source, Config config, Plan plan) {}

    @Option(names = "--seconds", paramLabel = "N", description = "Stop after this much signal.")
    double seconds = Double.POSITIVE_INFINITY;

    Prepared prepare(Config config) {
        if (!(seconds > 0)) {
            throw new InputException(
                    "--seconds",
                    plain(seconds) + " is not a time to run for",
                    "give a number above 0");
        }
        SourcePlan sourcePlan = config.requireSource();
        Source source = sourcePlan.maker().get();
        return new Prepared(sourcePlan.description(), source, config, config.plan(source.rateHz()));
    }

    int run(
            Main main,
            Prepared prepared,
            @Nullable StoragePlan storage,
            Consumer<Gateway> onHangUp) {
        Plan plan = prepared.plan();
        Gateway gateway =
                new Gateway(
                        prepared.source(),
                        rateHz -> rateHz == plan.rateHz() ? plan : prepared.config().plan(rateHz),
                        new Outputs(main.stdout, main.reader, storage),
                        seconds);
        Signals.route(gateway::stop, () -> onHangUp.accept(gateway));
        Logger.info(
                "{}, {} point",
                InputException.printable(prepared.description()),
                plan.arithmetic() == Arithmetic.FIXED ? "fixed" : "floating");
        if (plan.detection() == null) {
            Logger.info(
                    "the config has no [detector] table, so there will be no onsets or offsets");
        }
        return gateway.run() ? 0 : Main.FAILED;
    }
}
