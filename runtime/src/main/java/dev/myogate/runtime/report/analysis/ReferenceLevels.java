package dev.myogate.runtime.report.analysis;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.files.OutputFiles;
import dev.myogate.runtime.pipeline.Observers;
import dev.myogate.runtime.pipeline.Plan;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The output that counts as 100% for each muscle, by the channel's name.
 *
 * @param source where they come from, for people
 */
public record ReferenceLevels(String source, Map<String, ReferenceLevel> levels) {
    /**
     * A level of the last stage's output.
     *
     * @param unit that of the recording in which it was measured; empty if unknown
     */
    public record ReferenceLevel(double value, String unit) {}

    /**
     * Returns each channel's highest output, through the chain of the options, in the input's
     * trials; without any, in all of it. A loose lead's time does not count.
     *
     * @param folder takes a working file
     */
    public static ReferenceLevels measure(
            AnalysisInput input, AnalysisOptions options, Path folder) {
        Config config = options.configs().apply(input.name());
        try (RecordingPass pass = new RecordingPass(input, config)) {
            StreamFormat format = pass.format();
            Plan plan = options.plan(config, format);
            SampleSpan all = new SampleSpan(0, pass.samples());
            List<SampleSpan> spans =
                    input.trials().isEmpty()
                            ? List.of(all)
                            : input.trials().stream()
                                    .map(trial -> trial.samples(plan.rateHz()))
                                    .toList();
            RunLog log = new RunLog(plan, format, all);
            OutputFiles.createFolder(folder);
            Map<String, ReferenceLevel> levels = new LinkedHashMap<>();
            try (SignalSpool output = new SignalSpool(folder, format.width(), all)) {
                pass.whole(plan, new Observers(log, output), null, share -> {});
                for (int i = 0; i < format.width(); i++) {
                    Channel channel = format.channels().get(i);
                    MeasuredMuscle muscle =
                            new MeasuredMuscle(i, channel.name(), "", plan, log, output, null);
                    double peak = muscle.levelIn(SampleSpan.common(spans, muscle.sound)).peak();
                    muscle.quality.cautions().forEach(caution -> caution.log(input.name()));
                    if (peak > 0) {
                        levels.put(channel.name(), new ReferenceLevel(peak, channel.unit()));
                    }
                }
            }
            return new ReferenceLevels(input.name(), levels);
        }
    }

    /** Returns each muscle's higher level, of these and others that were measured alike. */
    public ReferenceLevels orHigher(ReferenceLevels others) {
        Map<String, ReferenceLevel> higher = new LinkedHashMap<>(levels);
        others.levels.forEach(
                (name, level) ->
                        higher.merge(
                                name,
                                level,
                                (own, other) -> {
                                    requireUnit(others.source, name, other, own.unit());
                                    return other.value() > own.value() ? other : own;
                                }));
        return new ReferenceLevels(source + ", " + others.source, higher);
    }

    /** Returns the level of each channel of a recording, and refuses one that has none. */
    double[] of(AnalysisInput input, StreamFormat format) {
        double[] found = new double[format.width()];
        for (int i = 0; i < found.length; i++) {
            Channel channel = format.channels().get(i);
            ReferenceLevel level = levels.get(channel.name());
            if (level == null) {
                throw new InputException(
                        input.name(),
                        source + " has no signal on a channel named " + quote(channel.name()),
                        "name the channels alike in both, add another --mvc, or leave it out with --channels");
            }
            requireUnit(source, channel.name(), level, channel.unit());
            found[i] = level.value();
        }
        return found;
    }

    private static void requireUnit(String place, String name, ReferenceLevel level, String unit) {
        if (!unit.isEmpty() && !level.unit().isEmpty() && !unit.equals(level.unit())) {
            throw new InputException(
                    place,
                    "channel "
                            + quote(name)
                            + " is in "
                            + level.unit()
                            + " here, and elsewhere in "
                            + unit,
                    "export both recordings in one unit");
        }
    }
}
