package dev.myogate.runtime.cli;

import static dev.myogate.kernels.dsp.PlainNumber.plain;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import dev.myogate.models.model.Classifier;
import dev.myogate.runtime.catalog.SourcePlan;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.files.LineWriter;
import dev.myogate.runtime.files.OutputFiles;
import dev.myogate.runtime.lab.bench.Load;
import dev.myogate.runtime.pipeline.ModelCost;
import dev.myogate.runtime.pipeline.Plan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "bench",
        description = {
            "Run a config flat out, and show how much headroom this machine has.",
            "The signal is simulated, and no port or output is opened."
        },
        footer = {"%nExample:", "  myogate bench cyton.toml --disk /var/lib/myogate"})
final class BenchCommand implements Callable<Integer> {
    private static final int USUAL_CHANNELS = 8, USUAL_RATE_HZ = 2000, MAX_SECONDS = 600;

    /** The source, the page and a throttled processor need room too. */
    private static final double TIGHT = 0.5;

    @ParentCommand Main main;

    @Parameters(
            paramLabel = "CONFIG",
            arity = "0..1",
            description = "A config or a profile; the default chain and detector without one.")
    @Nullable Path file;

    @Option(
            names = "--channels",
            paramLabel = "N",
            description = "How many, in place of the config's number, or else 8.")
    @Nullable Integer channels;

    @Option(
            names = "--rate",
            paramLabel = "HZ",
            description = "The rate, in place of the config's, or else 2000.")
    @Nullable Double rateHz;

    @Option(
            names = "--seconds",
            paramLabel = "N",
            description = "How long to measure; 4 by default.")
    double seconds = 4;

    @Option(
            names = "--disk",
            paramLabel = "DIR",
            description = "Also time recording into this folder. Nothing is left there.")
    @Nullable Path disk;

    @Override
    public Integer call() {
        requireWithin("--seconds", seconds, 0.01, MAX_SECONDS);
        if (disk != null && !Files.isDirectory(disk)) {
            throw new InputException(
                    disk.toString(),
                    "there is no such folder",
                    "give a folder on the disk that you record to");
        }
        Config config = file == null ? Config.defaults("bench") : Config.load(file);
        Plan plan = config.livePlan(rate(config));
        int width = width(config, plan);
        requireWithin("--channels", width, 1, StreamFormat.MAX_CHANNELS);
        Load load = Load.ofPipeline(plan, width, seconds);
        LineWriter out = new LineWriter("stdout", main.stdout);
        print(
                out,
                "%s at %s Hz, in %s arithmetic",
                Plural.count(width, "channel"),
                plain(plan.rateHz()),
                plan.arithmetic().key());
        print(out, "  %-22s%10s%18s", "part", "busy", "times real time");
        load.parts().forEach((part, share) -> row(out, part, share));
        row(out, "total, on one core", load.total());
        if (plan.detection() != null) {
            Classifier model = plan.detection().classifier();
            print(
                    out,
                    "A row of the model takes %d multiplies, and %.3f ms.",
                    model.multiplies(),
                    1000 * ModelCost.secondsARow(model));
        }
        print(out, "The slowest 10 ms of signal took %.1f ms.", 1000 * load.worstSeconds());
        double most = load.total();
        if (disk != null) {
            Load recording = record(disk, plan.rateHz(), width);
            row(out, "recording, apart", recording.total());
            print(out, "The slowest write took %.1f ms.", 1000 * recording.worstSeconds());
            most = Math.max(most, recording.total());
        }
        print(out, "%s", verdict(most));
        return most < 1 ? 0 : Main.FAILED;
    }

    private double rate(Config config) {
        if (rateHz != null) {
            return StreamFormat.requireRate(rateHz, "--rate", "--rate");
        }
        return config.likelyRateHz().orElse(USUAL_RATE_HZ);
    }

    private int width(Config config, Plan plan) {
        if (channels != null) {
            return channels;
        }
        SourcePlan source = config.source();
        Plan.MadeFor profile = plan.madeFor();
        if (source != null && source.statedChannels() > 0) {
            return source.statedChannels();
        }
        if (profile != null) {
            return profile.channels();
        }
        if (file != null) {
            Logger.info("the config does not say how many channels there are; --channels does");
        }
        return USUAL_CHANNELS;
    }

    private Load record(Path folder, double rate, int width) {
        try {
            return Load.ofRecording(folder, rate, width, Math.min(1, seconds));
        } catch (IOException e) {
            throw OutputFiles.unwritable(folder, e);
        }
    }

    private static void requireWithin(String flag, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            throw new InputException(
                    flag,
                    plain(value) + " is out of range",
                    "give a number from " + plain(least) + " to " + plain(most));
        }
    }

    private static String verdict(double share) {
        String remedy =
                " Use fewer channels, a lower rate, or something lighter in place of the busiest part.";
        if (share >= 1) {
            return "This machine cannot keep up." + remedy;
        }
        return share > TIGHT
                ? "This machine keeps up, but only just." + remedy
                : "This machine keeps up.";
    }

    private static void row(LineWriter out, String part, double share) {
        print(out, "  %-22s%9.3f%%%18.1f", part, 100 * share, 1 / share);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static void print(LineWriter out, String format, Object... values) {
        out.line().append(String.format(Locale.ROOT, format, values));
        out.endLine();
        out.flush();
    }
}
