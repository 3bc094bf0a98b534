package dev.myogate.runtime.study;

import static dev.myogate.drivers.support.InputException.quote;
import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.format.Annotation;
import dev.myogate.drivers.format.ReadContext;
import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.format.edf.Dated;
import dev.myogate.drivers.format.edf.RawFiles;
import dev.myogate.drivers.format.edf.RunRecording;
import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import dev.myogate.drivers.time.Resampler;
import dev.myogate.drivers.time.Timeline;
import dev.myogate.drivers.time.TimelineFile;
import dev.myogate.drivers.time.UtcLink;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The sources of a run on one axis of true time, at the highest of their rates. Each is resampled
 * from its own recording by its own timeline, with all the hindsight that that has, and with the
 * samples too that came too late to be combined live.
 */
public final class AlignedRecording implements Recording, Dated {
    /** One source's recording. */
    private static final class AlignedSource {
        final RunRecording recording;
        final Timeline timeline;
        final StreamFormat format;
        final Resampler frames;
        final double[] frame;

        AlignedSource(String prefix, RunRecording recording, Timeline timeline) {
            this.recording = recording;
            this.timeline = timeline;
            format = recording.format().prefixed(prefix);
            // A few are kept, since the timeline may step back a little.
            frames = new Resampler(format, (int) format.rateHz());
            frame = new double[format.width()];
        }

        double secondsAt(long stored) {
            return timeline.secondsAt(recording.origin() + stored);
        }

        void valuesAt(double seconds, double[] out, int offset) {
            double sample = timeline.map().sampleAt(seconds);
            double position = sample - (double) recording.origin();
            boolean more = true;
            while (more && (double) frames.end() <= position + Resampler.REACH) {
                more = recording.read(frame);
                if (more) {
                    frames.frame(frame);
                }
            }
            boolean jumpedOver =
                    timeline.map().secondsAt(sample) - seconds
                            > MAX_JUMP_SECONDS + 1 / format.rateHz();
            frames.valuesAt(jumpedOver ? Double.NaN : position, out, offset);
        }
    }

    /** A longer jump in a timeline is a loss that nothing reported. */
    private static final double MAX_JUMP_SECONDS = 0.002;

    private static final long MARGIN = 4L * Resampler.REACH;

    private final List<AlignedSource> sources = new ArrayList<>();
    private final Summary summary;
    private final UtcLink link;
    private final double origin;
    private long position;

    /** Opens a range of a run. {@code place} is for messages. */
    public AlignedRecording(RunRange range, ReadOptions options, Path place) {
        StoredRun run = range.run();
        Timeline axis = run.parts().isEmpty() ? null : timelineOf(run.parts().get(0), place);
        double from =
                (axis == null || range.first() == 0)
                        ? Double.NEGATIVE_INFINITY
                        : axis.secondsAt(range.first());
        double to =
                (axis == null || range.end() == StudyTrial.OPEN)
                        ? Double.POSITIVE_INFINITY
                        : axis.secondsAt(range.end());
        ReadOptions everything = ReadOptions.of(Double.NaN).with(ReadOptions.Switch.OTHER_SENSORS);
        try (RunRecording live = axis == null ? null : range.open(everything, place)) {
            if (run.sources().isEmpty()) {
                add("", run.parts(), from, to, options, place);
            }
            for (String name : inConfigsOrder(run, live)) {
                add(name + ".", requireNonNull(run.sources().get(name)), from, to, options, place);
            }
            StreamFormat format = combinedFormat(options, place);
            origin =
                    Double.isFinite(from)
                            ? from
                            : sources.stream()
                                    .mapToDouble(source -> source.secondsAt(0))
                                    .min()
                                    .orElseThrow();
            double last =
                    sources.stream()
                            .mapToDouble(
                                    source ->
                                            source.secondsAt(source.recording.summary().samples()))
                            .max()
                            .orElseThrow();
            link = sources.get(0).timeline.link();
            summary =
                    new Summary(
                            "BDF+, aligned",
                            format,
                            Math.max(
                                    0, Math.round((Math.min(to, last) - origin) * format.rateHz())),
                            sources.stream()
                                    .flatMap(source -> source.recording.summary().notes().stream())
                                    .distinct()
                                    .toList(),
                            (live == null || axis == null) ? List.of() : moved(live, axis));
        }
    }

    private static Timeline timelineOf(RawFiles.RawPart part, Path place) {
        Timeline timeline = TimelineFile.read(requireNonNull(part.file().getParent()), part.run());
        if (timeline == null) {
            throw new InputException(
                    place.toString(),
                    "it has no timeline, so its samples cannot be put on an axis of true time",
                    "copy "
                            + TimelineFile.name(part.run())
                            + " with the recordings; a run from before timelines converts with --utc to CSV only");
        }
        return timeline;
    }

    private static List<String> inConfigsOrder(StoredRun run, @Nullable Recording live) {
        Stream<String> combined =
                live == null
                        ? Stream.of()
                        : live.format().names().stream().map(name -> name.split("\\.", 2)[0]);
        return Stream.concat(combined, run.sources().keySet().stream())
                .distinct()
                .filter(run.sources()::containsKey)
                .toList();
    }

    private void add(
            String prefix,
            List<RawFiles.RawPart> parts,
            double from,
            double to,
            ReadOptions options,
            Path place) {
        String[] wanted =
                options.channels().stream()
                        .filter(name -> name.startsWith(prefix))
                        .map(name -> name.substring(prefix.length()))
                        .toArray(String[]::new);
        if (wanted.length == 0 && !options.channels().isEmpty()) {
            return;
        }
        Timeline timeline = timelineOf(parts.get(0), place);
        long first =
                Double.isFinite(from)
                        ? Math.max(0, (long) timeline.map().sampleAt(from) - MARGIN)
                        : 0;
        long end =
                Double.isFinite(to)
                        ? Math.max(first, (long) timeline.map().sampleAt(to) + MARGIN)
                        : StudyTrial.OPEN;
        ReadOptions own = ReadOptions.of(Double.NaN, wanted).with(ReadOptions.Switch.OTHER_SENSORS);
        sources.add(
                new AlignedSource(
                        prefix,
                        new RunRecording(new ReadContext(parts.get(0).file(), own), first, end),
                        timeline));
    }

    private StreamFormat combinedFormat(ReadOptions options, Path place) {
        List<Channel> channels =
                sources.stream().flatMap(source -> source.format.channels().stream()).toList();
        for (String name : options.channels()) {
            if (channels.stream().noneMatch(channel -> channel.name().equals(name))) {
                throw new InputException(
                        place.toString(),
                        "there is no channel " + quote(name),
                        "name it as SOURCE.CHANNEL");
            }
        }
        double highest =
                sources.stream().mapToDouble(source -> source.format.rateHz()).max().orElseThrow();
        return new StreamFormat(highest, channels);
    }

    /** Returns the live annotations on this axis, but for those of the live file's own losses. */
    private List<Annotation> moved(RunRecording live, Timeline axis) {
        double rateHz = live.format().rateHz();
        return live.summary().annotations().stream()
                .filter(note -> !note.text().matches("gap( .*)?|end of samples"))
                .map(
                        note ->
                                new Annotation(
                                        axis.secondsAt(
                                                        live.origin()
                                                                + Math.round(note.onset() * rateHz))
                                                - origin,
                                        note.duration(),
                                        note.text()))
                .toList();
    }

    @Override
    public Summary summary() {
        return summary;
    }

    @Override
    public SampleTimes times() {
        return new SampleTimes(sample -> link.unixAt(secondsAt(sample)), link.origin());
    }

    private double secondsAt(long sample) {
        return origin + sample / summary.format().rateHz();
    }

    @Override
    public boolean read(double[] frame) {
        if (position == summary.samples()) {
            return false;
        }
        double seconds = secondsAt(position++);
        int offset = 0;
        for (AlignedSource source : sources) {
            source.valuesAt(seconds, frame, offset);
            offset += source.format.width();
        }
        return true;
    }

    @Override
    public void close() {
        sources.forEach(source -> source.recording.close());
    }
}
