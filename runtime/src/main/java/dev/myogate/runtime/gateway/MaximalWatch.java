package dev.myogate.runtime.gateway;

import dev.myogate.runtime.pipeline.Step;
import dev.myogate.runtime.study.LevelMeter;
import dev.myogate.runtime.study.PlacedMuscle;
import dev.myogate.runtime.study.StudyLog;
import dev.myogate.runtime.study.StudyTrial;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Measures maximal contractions on a live stream, and each channel against them. One thread at a
 * time.
 */
final class MaximalWatch {
    private final LiveStream stream;
    private final List<String> channels;
    private final LevelMeter meter;
    private List<String> measured = List.of();
    private String measuredChain = "";

    MaximalWatch(LiveStream stream) {
        this.stream = stream;
        channels = stream.format().names();
        meter = new LevelMeter(stream.format());
        stream.watch(meter);
    }

    /** Levels through other stages cannot be compared, so each is stored with a hash of its own. */
    private String chain() {
        List<Object> parts = new ArrayList<>(List.of(stream.format().rateHz()));
        stream.format().channels().forEach(channel -> parts.add(channel.unit()));
        Step.path(stream.plan().output())
                .forEach(step -> parts.add(List.of(step.type(), step.settings())));
        return Integer.toHexString(parts.hashCode());
    }

    void begin(List<String> wanted, long sample) {
        measured = wanted.isEmpty() ? channels : wanted;
        measuredChain = chain();
        meter.findPeaksFrom(sample);
    }

    /** Returns what was measured, or null if nothing was, or the stages changed meanwhile. */
    StudyTrial.@Nullable Maximal end() {
        Map<String, Double> levels = new LinkedHashMap<>();
        List<String> clipped = new ArrayList<>();
        for (String name : measured) {
            int channel = channels.indexOf(name);
            if (meter.peak(channel) > 0) {
                levels.put(name, meter.peak(channel));
            }
            if (meter.hasClipped(channel)) {
                clipped.add(name);
            }
        }
        measured = List.of();
        return (levels.isEmpty() || !measuredChain.equals(chain()))
                ? null
                : new StudyTrial.Maximal(levels, measuredChain, clipped);
    }

    List<StudyStatus.MuscleStatus> status(StudyLog log, String participant) {
        String chain = chain();
        boolean flowing = stream.isFlowing();
        List<StudyStatus.MuscleStatus> all = new ArrayList<>();
        for (String name : channels) {
            int channel = all.size();
            StudyTrial reference = log.reference(participant, name, chain);
            StudyTrial.Maximal maximal = reference == null ? null : reference.maximal();
            all.add(
                    new StudyStatus.MuscleStatus(
                            PlacedMuscle.on(name, log.muscles()),
                            flowing ? meter.level(channel) : Double.NaN,
                            measured.contains(name) ? meter.peak(channel) : Double.NaN,
                            maximal == null
                                    ? Double.NaN
                                    : maximal.levels().getOrDefault(name, Double.NaN),
                            reference == null ? "" : reference.name(),
                            maximal != null && maximal.clipped().contains(name)));
        }
        return all;
    }
}
