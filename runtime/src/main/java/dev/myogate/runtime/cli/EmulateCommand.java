package dev.myogate.runtime.cli;

import static dev.myogate.drivers.support.InputException.quote;
import static dev.myogate.kernels.dsp.PlainNumber.plain;

import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.link.Link;
import dev.myogate.drivers.link.Pty;
import dev.myogate.drivers.link.SerialLink;
import dev.myogate.drivers.sensor.discover.Alternatives;
import dev.myogate.drivers.sensor.emulate.Emulation;
import dev.myogate.drivers.sensor.emulate.Emulator;
import dev.myogate.drivers.sensor.simulator.Scenario;
import dev.myogate.drivers.sensor.simulator.Simulator;
import dev.myogate.drivers.stream.FrameReader;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.InputException;
import dev.myogate.drivers.support.Waiter;
import dev.myogate.runtime.catalog.sensor.SourceCatalog;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.files.LineWriter;
import dev.myogate.runtime.settings.Spelling;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.ListResourceBundle;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "emulate",
        resourceBundle = "dev.myogate.runtime.cli.EmulateCommand$EmulateHelp",
        description = {
            "Play a serial board, so that a config can be tried without one.",
            "It prints a config for itself, and runs until it is stopped."
        },
        footer = {
            "%nExample:",
            "  myogate emulate cyton --port board > try.toml &",
            "  myogate run try.toml"
        })
final class EmulateCommand implements Runnable {
    /** Makes 1 mV of the simulator the board's full scale. */
    private static final double SIMULATOR_GAIN = 32.768;

    private static final double RECORDING_GAIN = 0.9;

    /** Gives the help its list of boards, which an annotation cannot compute. */
    public static final class EmulateHelp extends ListResourceBundle {
        @Override
        protected Object[][] getContents() {
            return new Object[][] {
                {"boards", Alternatives.of(List.copyOf(SourceCatalog.emulations().keySet()))}
            };
        }
    }

    @ParentCommand Main main;
    @Mixin RecordingOptions options;

    @Parameters(paramLabel = "DEVICE", description = "${bundle:boards}.")
    String device = "";

    @Option(
            names = "--port",
            paramLabel = "PATH",
            description =
                    "The name of the new port, or a serial port that exists; ./DEVICE-port by default.")
    @Nullable Path port;

    @Option(
            names = "--from",
            paramLabel = "FILE",
            description = "A recording to play over and over, in place of the simulator.")
    @Nullable Path recording;

    @Option(
            names = "--loss",
            paramLabel = "SHARE",
            description = "The share of frames to drop, from 0 to 1.")
    double loss;

    @Option(names = "--seconds", paramLabel = "N", description = "Stop after this long.")
    double seconds = Double.POSITIVE_INFINITY;

    @Override
    public void run() {
        Map<String, Emulation> boards = SourceCatalog.emulations();
        Emulation board = boards.get(device);
        if (board == null) {
            throw new InputException(
                    "myogate emulate",
                    quote(device) + " is no board that can be played",
                    Spelling.remedy(device, boards.keySet()));
        }
        if (!(loss >= 0 && loss <= 1)) {
            throw new InputException(
                    "--loss",
                    plain(loss) + " is out of range",
                    "give a share from 0 to 1, such as 0.01");
        }

        Emulator emulator =
                new Emulator(
                        board.firmware().get(),
                        this::signal,
                        recording == null ? SIMULATOR_GAIN : RECORDING_GAIN,
                        loss);
        Path path = (port == null ? Path.of(device + "-port") : port).toAbsolutePath();
        boolean existing = Files.exists(path);
        Link link =
                existing ? new SerialLink(path.toString(), List.of(board.baud())) : new Pty(path);
        AtomicBoolean stopped = new AtomicBoolean();
        Signals.route(() -> stopped.set(true));
        try {
            link.connect(new Waiter(Clock.SYSTEM, stopped::get));
            announce(board, existing ? "THE-OTHER-END" : path.toString());
            long start = System.nanoTime();
            emulator.play(
                    link, () -> stopped.get() || (System.nanoTime() - start) / 1e9 >= seconds);
        } catch (DeviceException e) {
            throw new InputException(path.toString(), String.valueOf(e.getMessage()), e.remedy());
        } finally {
            link.disconnect();
        }
    }

    private FrameReader signal() {
        return recording == null
                ? new Simulator(Scenario.typical(2000, 16, 1))
                : options.open(recording, ReadOptions.of(Double.NaN));
    }

    private void announce(Emulation board, String path) {
        LineWriter out = new LineWriter("stdout", main.stdout);
        out.line()
                .append(Config.sourceTable(Map.of("type", device, "port", path)))
                .append(board.configKeys())
                .append("\n[detector]");
        out.endLine();
        out.flush();
        Logger.info("playing a {} board; Ctrl-C stops", device);
    }
}
