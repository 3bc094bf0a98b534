package dev.myogate.runtime.cli;

import static dev.myogate.kernels.dsp.PlainNumber.plain;

import dev.myogate.drivers.stream.Source;
import dev.myogate.drivers.support.InputException;
import dev.myogate.drivers.system.ServiceManager;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.config.DashboardPlan;
import dev.myogate.runtime.gateway.Gateway;
import dev.myogate.runtime.gateway.Outputs;
import dev.myogate.runtime.gateway.StoragePlan;
import dev.myogate.runtime.pipeline.Arithmetic;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.record.SessionFolder;
import dev.myogate.runtime.web.Controls;
import dev.myogate.runtime.web.Dashboard;
import java.nio.file.Path;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;
import picocli.CommandLine.Option;

/** What {@code demo} and {@code run} have in common. */
final class LiveOptions {
    /**
     * A source that is not open yet, the plan for the rate that it should have, and a name for the
     * run.
     */
    record Prepared(Source source, Config config, Plan plan, String run) {}

    /** Where a run stores, and how. */
    record Home(Path path, SessionFolder folder, StoragePlan storage) {}

    @Option(names = "--seconds", paramLabel = "N", description = "Stop after this much signal.")
    double seconds = Double.POSITIVE_INFINITY;

    Prepared prepare(Config config) {
        if (!(seconds > 0)) {
            throw new InputException(
                    "--seconds",
                    plain(seconds) + " is not a time to run for",
                    "give a number above 0");
        }
        if (config.surroundings().dashboard().isEnabled()) {
            config.surroundings().dashboard().token();
        }
        Source source = config.requireSource().maker().get();
        return new Prepared(
                source,
                config,
                config.livePlan(source.rateHz()),
                Long.toHexString(new Random().nextLong()));
    }

    /** Runs to the end. SIGHUP reloads the config's file if there is one, and otherwise stops. */
    int run(Main main, Prepared prepared, @Nullable Path file, @Nullable Home home) {
        Config config = prepared.config();
        Plan plan = prepared.plan();
        Outputs outputs =
                new Outputs(main.stdout, main.reader, home == null ? null : home.storage());
        Gateway gateway =
                new Gateway(
                        prepared.source(),
                        rateHz -> rateHz == plan.rateHz() ? plan : config.livePlan(rateHz),
                        outputs,
                        seconds);
        Reloader reloader =
                new Reloader(
                        gateway,
                        config,
                        home == null
                                ? (taken, number) -> {}
                                : (taken, number) ->
                                        home.folder()
                                                .keepReload(
                                                        taken.toSessionToml(prepared.run()),
                                                        number));
        Signals.route(gateway::stop, file == null ? null : () -> reloader.reload(file));
        ServiceManager manager = ServiceManager.of(System.getenv());
        announce(config, plan);
        DashboardPlan page = config.surroundings().dashboard();
        try (Dashboard dashboard =
                page.isEnabled()
                        ? new Dashboard(
                                page,
                                outputs,
                                new Controls(
                                        outputs,
                                        config,
                                        home == null ? null : home.path(),
                                        reloader::adopt))
                        : null) {
            outputs.start(
                    config.surroundings().outputs(),
                    prepared.run(),
                    home == null ? Path.of("") : home.path());
            if (dashboard != null) {
                dashboard.start();
            }
            // A sensor that is not there yet is waited for, and must not hold up the boot.
            manager.ready();
            return gateway.run(manager::alive) ? 0 : Main.FAILED;
        } finally {
            manager.stopping();
            outputs.close();
        }
    }

    private static void announce(Config config, Plan plan) {
        Logger.info(
                "{}, {} point",
                InputException.printable(config.requireSource().description()),
                plan.arithmetic() == Arithmetic.FIXED ? "fixed" : "floating");
        if (plan.detection() == null) {
            Logger.info(
                    "the config has no [detector] table, so there will be no onsets or offsets");
        }
    }
}
