package dev.myogate.runtime.report.analysis;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.format.open.Formats;
import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.catalog.SourcePlan;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.pipeline.Arithmetic;
import dev.myogate.runtime.pipeline.Observer;
import dev.myogate.runtime.pipeline.Pipeline;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.pipeline.QuietestRest;
import dev.myogate.runtime.pipeline.Schedule;
import dev.myogate.runtime.record.GivenEvents;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** A recording, opened as a config would have it, on its way through a pipeline. */
public class RecordingPass implements AutoCloseable {
    /** A signal this far below its source's full scale is in another unit, or would lose bits. */
    private static final double SMALLEST_SHARE = 1.0 / 4096;

    /** Before a range, for the filters to settle and the detector to learn rest. */
    private static final double LEAD_IN_SECONDS = 60;

    /** After a range, for the detector to make up its mind. */
    private static final double LEAD_OUT_SECONDS = 5;

    private static final int FRAMES_PER_LOOK = 4096;

    private final AnalysisInput input;
    private final ReadOptions reading;
    private final Recording frames;
    private final StreamFormat format;
    private final List<Caution> cautions = new ArrayList<>();

    RecordingPass(AnalysisInput input, Config config) {
        this(input, config, "the config");
    }

    protected RecordingPass(AnalysisInput input, Config config, String configName) {
        this.input = input;
        SourcePlan source = config.source();
        ReadOptions usual = source == null ? ReadOptions.of(Double.NaN) : source.reading();
        Recording opened = input.opener().apply(usual);
        if (refusesWidth(config, opened.format())) {
            // A profile or model counts on every electrode, and a dead one looks like no muscle.
            opened.close();
            reading = usual.with(ReadOptions.Switch.STILL_COLUMNS);
            frames = input.opener().apply(reading);
        } else {
            reading = usual;
            frames = opened;
        }
        format = scaled(frames.format(), source == null ? Double.NaN : source.fullScale());
        Formats.logNotes(input.file(), frames);
        if (!config.run().isEmpty()
                && !frames.run().isEmpty()
                && !config.run().equals(frames.run())) {
            caution(
                    configName + " is the session of another run than the recording's",
                    "for the live events, take the session.toml of that run from earlier-NNNN");
        }
    }

    private static boolean refusesWidth(Config config, StreamFormat format) {
        try {
            config.plan(format.rateHz()).requireChannels(format.width());
            return false;
        } catch (InputException e) {
            // Whatever the second reading does not mend is reported when the plan is made for use.
            return true;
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
                        .map(each -> new Channel(each.name(), each.unit(), fullScale, each.scale()))
                        .toList());
    }

    public StreamFormat format() {
        return format;
    }

    Recording.Summary summary() {
        return frames.summary();
    }

    long samples() {
        return frames.summary().samples();
    }

    /** Returns what it has warned of. */
    List<Caution> cautions() {
        return cautions;
    }

    /** Reads the recording once more, by itself, for its quietest rest. */
    QuietestRest quietestRest(Plan plan) {
        try (Recording again = input.opener().apply(reading)) {
            return new QuietestRest(plan, format, again);
        }
    }

    /** Runs the whole recording, and tells the share that is done. */
    protected void whole(
            Plan plan, Observer observer, @Nullable QuietestRest rest, DoubleConsumer progress) {
        SampleSpan all = new SampleSpan(0, samples());
        run(plan, all, observer, rest, pipeline -> {}, progress);
    }

    /**
     * Runs a range with some time around it, and warns of what fixed point lost. The observer sees
     * the range alone.
     *
     * @param prepare gets the pipeline before its first frame
     */
    void run(
            Plan plan,
            SampleSpan range,
            Observer observer,
            @Nullable QuietestRest rest,
            Consumer<Pipeline> prepare,
            DoubleConsumer progress) {
        long ahead = plan.lookAhead();
        SampleSpan fed =
                new SampleSpan(
                                range.from() - ahead - Math.round(LEAD_IN_SECONDS * plan.rateHz()),
                                range.to() + ahead + Math.round(LEAD_OUT_SECONDS * plan.rateHz()))
                        .and(new SampleSpan(0, samples()));
        RangeClip clip = range.length() == samples() ? null : new RangeClip(range, observer);
        Observer listener = clip == null ? observer : clip;
        Pipeline pipeline = new Pipeline(plan, format, listener);
        prepare.accept(pipeline);
        if (fed.from() > 0) {
            pipeline.startAt(fed.from());
        }
        if (rest != null) {
            rest.giveTo(pipeline);
        }
        Schedule marked = new Schedule(pipeline);
        GivenEvents.replay(frames, marked, fed.from(), listener);
        ResolutionWatch resolution = new ResolutionWatch(frames, format);
        double[] frame = new double[format.width()];
        for (long index = 0; index < fed.to() && resolution.read(frame); index++) {
            if (index >= fed.from()) {
                marked.frame(frame);
            }
            if (index % FRAMES_PER_LOOK == 0) {
                progress.accept((double) index / (double) fed.to());
            }
        }
        marked.finish();
        pipeline.finish();
        if (clip != null) {
            clip.release();
        }
        if (plan.arithmetic() == Arithmetic.FIXED) {
            for (String name : resolution.coarseChannels()) {
                caution(
                        "most of channel "
                                + quote(name)
                                + " is too small beside its largest value for fixed point",
                        "remove the outlier or offset, or use --arithmetic float");
            }
        }
        if (pipeline.saturations() > 0) {
            caution(
                    pipeline.saturations()
                            + " values were too large for fixed point, and were clamped",
                    "use --arithmetic float");
        }
    }

    private void caution(String cause, String remedy) {
        Caution caution = new Caution(cause, remedy);
        cautions.add(caution);
        caution.log(input.name());
    }

    /** Returns null if it is not known when the recording began. */
    @Nullable RecordingClock clock() {
        return RecordingClock.of(frames, input.start());
    }

    @Override
    public void close() {
        frames.close();
    }
}
