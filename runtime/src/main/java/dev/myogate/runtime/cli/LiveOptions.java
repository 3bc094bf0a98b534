package dev.myogate.runtime.cli;

import static dev.myogate.drivers.support.InputException.printable;
import static dev.myogate.kernels.dsp.PlainNumber.plain;

import dev.myogate.drivers.store.LocalDisk;
import dev.myogate.drivers.support.InputException;
import dev.myogate.drivers.system.ServiceManager;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.config.DashboardPlan;
import dev.myogate.runtime.gateway.Gateway;
import dev.myogate.runtime.gateway.GatewayHost;
import dev.myogate.runtime.gateway.RunOptions;
import dev.myogate.runtime.web.Dashboard;
import java.io.InputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;
import picocli.CommandLine.Option;

/** What {@code demo} and {@code run} have in common. */
final class LiveOptions {
    @Option(names = "--seconds", paramLabel = "N", description = "Stop after this much signal.")
    double seconds = Double.POSITIVE_INFINITY;

    /** Only {@code run} has outputs, and so the flag. */
    boolean dryRun;

    /** A gateway that records outlives its reader, but the demo's recording is no reason to. */
    boolean needsReader;

    /**
     * Runs to the end. SIGHUP reloads the config's file if there is one, and otherwise stops.
     *
     * @param folder null to store nothing
     */
    int run(
            Main main,
            Config config,
            @Nullable Path file,
            @Nullable Path folder,
            @Nullable InputStream markers) {
        if (!(seconds > 0)) {
            throw new InputException(
                    "--seconds",
                    plain(seconds) + " is not a time to run for",
                    "give a number above 0");
        }
        ServiceManager manager = ServiceManager.of(System.getenv());
        Gateway gateway =
                new Gateway(
                        new GatewayHost(
                                main.stdout,
                                main.reader,
                                main.workers,
                                new LocalDisk(),
                                manager::alive));
        DashboardPlan page = config.surroundings().dashboard();
        try (Dashboard dashboard =
                page.isEnabled() ? new Dashboard(page, gateway, main.workers) : null) {
            gateway.prepare(config, new RunOptions(folder, seconds, markers, dryRun, needsReader));
            Signals.route(gateway::stop, file == null ? null : () -> reload(gateway, file));
            // A sensor that is not there yet is waited for, and must not hold up the boot.
            Runnable started =
                    () -> {
                        if (dashboard != null) {
                            dashboard.start();
                        }
                        manager.ready();
                    };
            return gateway.run(started) ? 0 : Main.FAILED;
        } finally {
            manager.stopping();
        }
    }

    private static void reload(Gateway gateway, Path file) {
        try {
            gateway.reload(file);
        } catch (InputException e) {
            notReloaded(e.place() + ": " + e.getMessage(), e.remedy());
        } catch (OutOfMemoryError e) {
            notReloaded("memory is too short for both pipelines", "restart the gateway");
        }
    }

    private static void notReloaded(String cause, String remedy) {
        Logger.warn(
                "not reloaded, and running as before: {}\n  fix: {}",
                printable(cause),
                printable(remedy));
    }
}
