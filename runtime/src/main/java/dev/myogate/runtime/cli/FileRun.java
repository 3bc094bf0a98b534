package dev.myogate.runtime.cli;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.format.Annotation;
import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.format.open.Formats;
import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.runtime.catalog.SourcePlan;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.pipeline.Arithmetic;
import dev.myogate.runtime.pipeline.Observer;
import dev.myogate.runtime.pipeline.Pipeline;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.pipeline.QuietestRest;
import dev.myogate.runtime.pipeline.Schedule;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** A recording, opened as a config would have it, on its way through a pipeline. */
final class FileRun implements AutoCloseable {
    /** A signal this far below its source's full scale is in another unit, or would lose bits. */
    private static final double SMALLEST_SHARE = 1.0 / 4096;

    private final Path file;
    private final Supplier<Recording> opener;
    private final Recording frames;
    private final StreamFormat format;

    FileRun(Path file, RecordingOptions flags, Config config, @Nullable Path configFile) {
        this.file = file;
        SourcePlan source = config.source();
        opener =
                () ->
                        flags.open(
                                file,
                                source == null ? ReadOptions.of(Double.NaN) : source.reading());
        frames = opener.get();
        format = scaled(frames.format(), source == null ? Double.NaN : source.fullScale());
        Formats.logNotes(file, frames);
        if (!config.run().isEmpty()
                && !frames.run().isEmpty()
                && !config.run().equals(frames.run())) {
            Logger.warn(
                    "{}: this is the session of another run than the recording's\n  fix: for the live events, take the session.toml of that run from earlier-NNNN",
                    configFile);
        }
    }

    /**
     * Takes the source's full scale where the file fits it, so that fixed point rounds as it did
     * live.
     */
    private static StreamFormat scaled(StreamFormat format, double fullScale) {
        double peak =
                format.channels().stream().mapToDouble(Channel::fullScale).max().orElseThrow();
        if (!(peak <= 16 * fullScale && peak >= SMALLEST_SHARE * fullScale)) {
            return format;
        }
        return new StreamFormat(
                format.rateHz(),
                format.channels().stream()
                        .map(
                                channel ->
                                        new Channel(
                                                channel.name(),
                                                channel.unit(),
                                                fullScale,
                                                channel.scale()))
                        .toList());
    }

    long samples() {
        return frames.summary().samples();
    }

    StreamFormat format() {
        return format;
    }

    /** Reads the recording once more, by itself, for its quietest rest. */
    QuietestRest quietestRest(Plan plan) {
        try (Recording again = opener.get();
                Progress progress = new Progress("finding rest")) {
            return new QuietestRest(plan, format, progress.watching(again));
        }
    }

    /**
     * Runs the whole recording, warns of what fixed point lost, and returns the length in seconds.
     */
    double through(Plan plan, Observer observer, @Nullable QuietestRest rest) {
        Pipeline pipeline = new Pipeline(plan, format, observer);
        if (rest != null) {
            rest.giveTo(pipeline);
        }
        Progress progress = new Progress("processing");
        ResolutionWatch resolution = new ResolutionWatch(progress.watching(frames), format);
        try (progress) {
            Schedule marked = new Schedule(pipeline);
            replayMarkers(marked, observer);
            for (double[] frame = new double[format.width()]; resolution.read(frame); ) {
                marked.frame(frame);
            }
            marked.finish();
            pipeline.finish();
        }
        if (plan.arithmetic() == Arithmetic.FIXED) {
            for (String name : resolution.coarseChannels()) {
                Logger.warn(
                        "{}: most of channel {} is too small beside its largest value for fixed point\n  fix: remove the outlier or offset, or use --arithmetic float",
                        file,
                        quote(name));
            }
        }
        if (pipeline.saturations() > 0) {
            Logger.warn(
                    "{}: {} values were too large for fixed point, and were clamped\n  fix: use --arithmetic float",
                    file,
                    pipeline.saturations());
        }
        return pipeline.position() / format.rateHz();
    }

    /** A gateway's markers become the events that they were live. */
    private void replayMarkers(Schedule schedule, Observer observer) {
        EventSlot slot = new EventSlot();
        List<Annotation> markers =
                frames.summary().annotations().stream()
                        .filter(
                                note ->
                                        !frames.run().isEmpty()
                                                && Annotation.isMarker(note.text())
                                                && note.onset() >= 0)
                        .sorted(Comparator.comparingDouble(Annotation::onset))
                        .toList();
        for (Annotation marker : markers) {
            long at = Math.round(marker.onset() * format.rateHz());
            schedule.at(
                    at,
                    () ->
                            observer.event(
                                    slot.set(
                                                    EventKind.MARKER,
                                                    EventSlot.together(format.width()),
                                                    at,
                                                    at,
                                                    0)
                                            .labelled(marker.markerText())));
        }
    }

    @Override
    public void close() {
        frames.close();
    }
}
