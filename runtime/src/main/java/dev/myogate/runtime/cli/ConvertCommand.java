package dev.myogate.runtime.cli;

import static dev.myogate.kernels.dsp.PlainNumber.plain;

import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.format.open.Formats;
import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.files.OutputFiles;
import dev.myogate.runtime.record.Conversion;
import java.nio.file.Files;
import java.nio.file.Path;
import org.tinylog.Logger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "convert",
        description = {
            "Write a recording as CSV or BDF.",
            "Values keep the recording's own units."
        },
        footer = {"%nExample:", "  myogate convert session/raw-0001.bdf walk.csv"})
final class ConvertCommand implements Runnable {
    @Mixin RecordingOptions options;

    @Parameters(index = "0", paramLabel = "IN", description = RecordingOptions.FILE_HELP)
    Path in;

    @Parameters(index = "1", paramLabel = "OUT", description = "A name that ends in .csv or .bdf.")
    Path out;

    @Override
    public void run() {
        if (Conversion.isBdf(out) && Files.exists(out)) {
            throw new InputException(
                    out.toString(),
                    "the file exists, and a BDF file is never overwritten",
                    "choose another name, or remove it first");
        }

        OutputFiles.requireApart(out, in);
        try (Recording recording = options.openWhole(in)) {
            Formats.logNotes(in, recording);
            try (Progress progress = new Progress("converting")) {
                Conversion.write(
                        progress.watching(recording), recording.summary().annotations(), out);
            }
            Logger.info(
                    "{}: {} of {} at {} Hz",
                    out,
                    Plural.count(recording.summary().samples(), "sample"),
                    Plural.count(recording.format().width(), "channel"),
                    plain(recording.format().rateHz()));
        }
    }
}
