package dev.myogate.runtime.cli;

import static dev.myogate.drivers.support.InputException.quote;
import static dev.myogate.kernels.dsp.PlainNumber.plain;

import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.link.Link;
import dev.myogate.drivers.link.Pty;
import dev.myogate.drivers.link.SerialLink;
import dev.myogate.drivers.sensor.boards.Chords;
import dev.myogate.drivers.sensor.boards.Olimex;
import dev.myogate.drivers.sensor.boards.SpikerBox;
import dev.myogate.drivers.sensor.emulate.Emulator;
import dev.myogate.drivers.sensor.emulate.Firmware;
import dev.myogate.drivers.sensor.emulate.Firmwares;
import dev.myogate.drivers.sensor.simulator.Scenario;
import dev.myogate.drivers.sensor.simulator.Simulator;
import dev.myogate.drivers.stream.FrameReader;
import dev.myogate.drivers.support.Clock;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.drivers.support.InputException;
import dev.myogate.drivers.support.Waiter;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.files.LineWriter;
import dev.myogate.runtime.settings.Spelling;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "emulate",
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
    private static final Map<String, Integer> BAUDS =
            Map.of(
                    "chords",
                    Chords.BAUDS.get(0),
                    "spikerbox",
                    SpikerBox.SpikerBoxModel.SHIELD.baud(),
                    "olimex",
                    Olimex.BAUD);

    @ParentCommand Main main;
    @Mixin RecordingOptions options;

    @Parameters(
            paramLabel = "DEVICE",
            description = "bitalino, chords, cyton, lines, olimex or spikerbox.")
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
        Supplier<Firmware> maker = Firmwares.TABLE.get(device);
        if (maker == null) {
            throw new InputException(
                    "myogate emulate",
                    quote(device) + " is no board that can be played",
                    Spelling.remedy(device, Firmwares.TABLE.keySet()));
        }
        if (!(loss >= 0 && loss <= 1)) {
            throw new InputException(
                    "--loss",
                    plain(loss) + " is out of range",
                    "give a share from 0 to 1, such as 0.01");
        }
        Firmware firmware = maker.get();
        Emulator emulator =
                new Emulator(
                        firmware,
                        this::signal,
                        recording == null ? SIMULATOR_GAIN : RECORDING_GAIN,
                        loss);
        Path path = (port == null ? Path.of(device + "-port") : port).toAbsolutePath();
        boolean existing = Files.exists(path);
        Link link =
                existing
                        ? new SerialLink(
                                path.toString(), List.of(BAUDS.getOrDefault(device, 115_200)))
                        : new Pty(path);
        AtomicBoolean stopped = new AtomicBoolean();
        Signals.route(() -> stopped.set(true));
        try {
            link.connect(new Waiter(Clock.SYSTEM, stopped::get));
            announce(firmware, existing ? "THE-OTHER-END" : path.toString());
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

    private void announce(Firmware firmware, String path) {
        LineWriter out = new LineWriter("stdout", main.stdout);
        out.line()
                .append(Config.sourceTable(Map.of("type", device, "port", path)))
                .append(firmware.configKeys())
                .append("\n[detector]");
        out.endLine();
        out.flush();
        Logger.info("playing a {} board; Ctrl-C stops", device);
    }
}
