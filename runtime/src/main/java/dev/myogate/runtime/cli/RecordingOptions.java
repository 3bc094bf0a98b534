package dev.myogate.runtime.cli;

import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.format.ReadOptions.Switch;
import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.format.open.Formats;
import dev.myogate.runtime.study.RunRange;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleConsumer;
import picocli.CommandLine.Option;

/** The flags of every command that reads a recording. */
final class RecordingOptions {
    static final String FILE_HELP =
            "Text, EDF, BDF, C3D, XDF, MAT, NumPy, xlsx, WFDB or WAV, a gateway's folder, or FOLDER/NAME for one of its runs or trials.";

    @Option(
            names = "--rate",
            paramLabel = "HZ",
            description = "The sample rate, if the recording does not tell it.")
    double rateHz = Double.NaN;

    @Option(
            names = "--channels",
            paramLabel = "NAME",
            split = ",",
            description = "The channels to read.")
    List<String> channels = new ArrayList<>();

    @Option(
            names = "--delimiter",
            paramLabel = "NAME",
            description = "Text: tab, semicolon, comma or space.")
    String delimiter = "";

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "Text: a character set, such as windows-1251.")
    String encoding = "";

    @Option(names = "--lenient", description = "Read a damaged row, cell or XDF chunk as lost.")
    boolean lenient;

    @Option(
            names = "--ignore-times",
            description = "Take no rate or gaps from time and counter columns.")
    boolean ignoreTimes;

    @Option(
            names = "--whole-run",
            description = "Read every file of the run that a gateway's file belongs to.")
    boolean wholeRun;

    ReadOptions toReadOptions() {
        return over(ReadOptions.of(Double.NaN), share -> {});
    }

    /**
     * Returns the flags, with a config's choices for those not given. Its rate is only a fallback.
     */
    private ReadOptions over(ReadOptions config, DoubleConsumer progress) {
        Set<Switch> switches = new HashSet<>(config.switches());
        Map.of(
                        Switch.LENIENT,
                        lenient,
                        Switch.IGNORE_TIMES,
                        ignoreTimes,
                        Switch.WHOLE_RUN,
                        wholeRun)
                .forEach((each, on) -> switches.addAll(on ? Set.of(each) : Set.of()));
        return new ReadOptions(
                rateHz,
                config.rateHz(),
                channels.isEmpty()
                        ? config.channels()
                        : channels.stream().map(String::strip).toList(),
                delimiter.isEmpty() ? config.delimiter() : delimiter,
                encoding.isEmpty() ? config.encoding() : encoding,
                switches,
                ReadOptions.of(rateHz).spelling(),
                progress);
    }

    Recording open(Path file, ReadOptions config) {
        try (Progress progress = new Progress("checking")) {
            ReadOptions options = over(config, progress);
            return RunRange.isName(file)
                    ? RunRange.named(file).open(options, file)
                    : Formats.open(file, options);
        }
    }

    /**
     * Opens a recording with its other sensors, as a command that looks for no muscles wants it.
     */
    Recording openWhole(Path file) {
        return open(file, ReadOptions.of(Double.NaN).with(Switch.OTHER_SENSORS));
    }
}
