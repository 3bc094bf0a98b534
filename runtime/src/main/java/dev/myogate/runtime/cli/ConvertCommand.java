package dev.myogate.runtime.cli;

import static dev.myogate.kernels.dsp.PlainNumber.plain;
import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.format.edf.Dated;
import dev.myogate.drivers.format.edf.RawFiles;
import dev.myogate.drivers.format.open.Formats;
import dev.myogate.drivers.support.InputException;
import dev.myogate.drivers.time.ClockOrigin;
import dev.myogate.runtime.files.OutputFiles;
import dev.myogate.runtime.record.Conversion;
import dev.myogate.runtime.study.AlignedRecording;
import dev.myogate.runtime.study.RunList;
import dev.myogate.runtime.study.RunRange;
import dev.myogate.runtime.study.StoredRun;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "convert",
        description = {
            "Write a recording as CSV or BDF.",
            "Values keep the recording's own units."
        },
        footer = {
            "%nExample:",
            "  myogate convert session/raw-0001.bdf walk.csv",
            "  myogate convert session/P01_walk_2 walk.csv --utc"
        })
final class ConvertCommand implements Runnable {
    @Mixin RecordingOptions options;

    @Parameters(index = "0", paramLabel = "IN", description = RecordingOptions.FILE_HELP)
    Path in;

    @Parameters(index = "1", paramLabel = "OUT", description = "A name that ends in .csv or .bdf.")
    Path out;

    @Option(
            names = "--utc",
            description =
                    "Give true times: a column unix_s in CSV, and all sources of a run on one time axis.")
    boolean utc;

    @Override
    public void run() {
        if (Conversion.isBdf(out) && Files.exists(out)) {
            throw new InputException(
                    out.toString(),
                    "the file exists, and a BDF file is never overwritten",
                    "choose another name, or remove it first");
        }

        OutputFiles.requireApart(out, in);
        try (Recording recording = open()) {
            Formats.logNotes(in, recording);
            Dated.SampleTimes times =
                    (utc || Conversion.isBdf(out)) ? Dated.timesOf(recording) : null;
            if (utc) {
                tellTrust(times);
            }
            try (Progress progress = new Progress("converting")) {
                Conversion.write(
                        progress.watching(recording),
                        recording.summary().annotations(),
                        times == null ? null : times.unixAt(),
                        out);
            }
            Logger.info(
                    "{}: {} of {} at {} Hz",
                    out,
                    Plural.count(recording.summary().samples(), "sample"),
                    Plural.count(recording.format().width(), "channel"),
                    plain(recording.format().rateHz()));
        }
    }

    /** One source keeps its samples in CSV, where each row has its time. BDF has only a rate. */
    private Recording open() {
        RunRange range = utc ? range() : null;
        return (range != null && (!range.run().sources().isEmpty() || Conversion.isBdf(out)))
                ? new AlignedRecording(range, options.toReadOptions(), in)
                : options.openWhole(in);
    }

    /** Returns the run or the trial that the input stands for, or null if it is just a file. */
    private @Nullable RunRange range() {
        if (RunRange.isName(in)) {
            return RunRange.named(in);
        }
        StoredRun run = null;
        if (Files.isDirectory(in)) {
            run = new RunList(in).latest();
        } else if (options.wholeRun) {
            RawFiles.RawPart part = RawFiles.describe(in);
            run =
                    part == null
                            ? null
                            : new RunList(requireNonNull(in.toAbsolutePath().getParent()))
                                    .runs().stream()
                                            .filter(each -> each.id().equals(part.run()))
                                            .findFirst()
                                            .orElse(null);
        }
        return run == null ? null : RunRange.of(run);
    }

    private void tellTrust(Dated.@Nullable SampleTimes times) {
        if (times == null) {
            throw new InputException(
                    in.toString(), "it does not tell when it was recorded", "leave out --utc");
        }
        ClockOrigin origin = times.origin();
        if (origin == null) {
            Logger.warn(
                    "{}: it has no timeline, so times come from its header and its nominal rate, and may be seconds out. A header that does not say UTC is read in this machine's time zone",
                    in);
        } else if (!origin.isTrusted()) {
            Logger.warn(
                    "{}: nothing vouched for the gateway's clock, so these times are right among themselves, but may all be out by the same amount\n  fix: next time, lend it a clock with myogate study clock, or set trust_clock = true",
                    in);
        }
    }
}
