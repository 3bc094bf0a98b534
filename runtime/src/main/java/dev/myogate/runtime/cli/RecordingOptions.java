package dev.myogate.runtime.cli;

import dev.myogate.drivers.text.ReadOptions;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The flags of every command that reads a recording. */
final class RecordingOptions {
    @Option(
            names = "--rate",
            paramLabel = "HZ",
            description = "The sample rate, if the recording does not tell it.")
    double rateHz = Double.NaN;

    @Option(
            names = "--channels",
            paramLabel = "NAME",
            split = ",",
            description = "The channels to read; all by default.")
    List<String> channels = new ArrayList<>();

    ReadOptions toReadOptions(double fallbackRateHz) {
        return new ReadOptions(
                rateHz, fallbackRateHz, channels.stream().map(String::strip).toList(), "--rate");
    }
}
