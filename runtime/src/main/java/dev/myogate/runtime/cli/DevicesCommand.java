package dev.myogate.runtime.cli;

import static dev.myogate.kernels.dsp.PlainNumber.plain;

import dev.myogate.drivers.sensor.ble.BlueZ;
import dev.myogate.drivers.sensor.discover.Finder;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.catalog.sensor.SourceCatalog;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.files.LineWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.tinylog.Logger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "devices",
        description = {
            "List ports, buses and nearby BLE boards, with a config for each.",
            "Nothing is opened or connected to."
        },
        footer = {"%nExample:", "  myogate devices --scan 10"})
final class DevicesCommand implements Runnable {
    private static final double MAX_SECONDS = 600;

    @ParentCommand Main main;

    @Option(
            names = "--scan",
            paramLabel = "SECONDS",
            description = "How long to look for BLE boards; 3 by default, and 0 for not at all.")
    double seconds = 3;

    @Override
    public void run() {
        if (!(seconds >= 0 && seconds <= MAX_SECONDS)) {
            throw new InputException(
                    "--scan",
                    plain(seconds) + " is out of range",
                    "give 0 to " + plain(MAX_SECONDS) + " seconds");
        }
        Finder finder = new Finder(SourceCatalog.probes());
        List<Finder.Found> found = new ArrayList<>(finder.wired(Path.of("/")));
        try {
            found.addAll(
                    seconds > 0
                            ? finder.wireless(BlueZ.systemBus(), (long) (1000 * seconds))
                            : List.of());
        } catch (DeviceException e) {
            Logger.warn("BLE was not searched: {}\n  fix: {}", e.getMessage(), e.remedy());
        }
        LineWriter out = new LineWriter("stdout", main.stdout);
        for (Finder.Found each : found) {
            out.line()
                    .append("# ")
                    .append(InputException.printable(each.description()))
                    .append('\n')
                    .append(Config.sourceTable(each.source()));
            out.endLine();
        }
        out.flush();
        if (found.isEmpty()) {
            Logger.info(
                    "no port, bus or board was found; to try a config without one, see myogate emulate --help");
        }
    }
}
