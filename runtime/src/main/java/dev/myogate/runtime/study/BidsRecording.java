package dev.myogate.runtime.study;

import dev.myogate.drivers.format.Annotation;
import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.format.edf.BdfExport;
import dev.myogate.drivers.format.edf.BdfHeading;
import dev.myogate.drivers.format.edf.BdfLayout;
import dev.myogate.drivers.format.edf.Dated;
import dev.myogate.drivers.stream.Channel;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.time.ClockOrigin;
import dev.myogate.runtime.files.Draft;
import dev.myogate.runtime.files.Json;
import dev.myogate.runtime.files.LineWriter;
import dev.myogate.runtime.files.Numbers;
import dev.myogate.runtime.files.OutputFiles;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One trial of a BIDS data set: its BDF file, and the three files beside that. */
final class BidsRecording {
    /** The name by which MNE leaves a stretch out of its filters and epochs. */
    private static final String NO_DATA = "BAD_ACQ_SKIP";

    private static final String CHANNELS_LOST = "lost channels";

    /** A trial whose end would be further out at the nominal rate gets its measured one. */
    private static final double MAX_DRIFT_SECONDS = 0.001;

    private final StudyTrial trial;
    private final StudyLog log;
    private final Recording recording;
    private final List<String> muscleChannels;
    private final Dated.@Nullable SampleTimes times;
    private final BdfLayout layout;
    private final long samples;

    /** Takes an open recording, and the names of those of its channels that were on muscles. */
    BidsRecording(
            StudyTrial trial, StudyLog log, Recording recording, List<String> muscleChannels) {
        this.trial = trial;
        this.log = log;
        this.recording = recording;
        this.muscleChannels = muscleChannels;
        samples = recording.summary().samples();
        times = Dated.timesOf(recording);
        layout =
                new BdfLayout(
                        new StreamFormat(trueRate(), recording.format().channels()),
                        BdfHeading.standard(this::unixAt));
    }

    double unixAt(long sample) {
        return times == null ? Double.NaN : times.unixAt().applyAsDouble(sample);
    }

    /** Returns where its time comes from, as a word. */
    String clock() {
        ClockOrigin origin = times == null ? null : times.origin();
        return origin == null ? "header" : origin.key();
    }

    private double trueRate() {
        double nominal = recording.format().rateHz(), seconds = unixAt(samples) - unixAt(0);
        return Math.abs(seconds - samples / nominal) > MAX_DRIFT_SECONDS && seconds > 0
                ? Numbers.toDigits(samples / seconds, 7)
                : nominal;
    }

    /** Writes the files whose names begin with a stem. */
    void write(Path folder, String stem) {
        Path target = folder.resolve(stem + "_emg.bdf");
        LossFinder frames = new LossFinder(recording, layout.format());
        try (Draft draft = Draft.of(target)) {
            try (FileChannel out = OutputFiles.create(draft, target)) {
                BdfExport.write(frames, List.of(), layout, out);
            }
            draft.publish();
        } catch (IOException e) {
            throw LineWriter.failed(target.toString(), e);
        }
        long stored =
                layout.recordFrames()
                        * ((target.toFile().length() - layout.header(0, 1).length)
                                / layout.recordBytes());
        BidsFiles.json(folder.resolve(stem + "_emg.json"), sidecar(stored));
        BidsFiles.tsv(folder.resolve(stem + "_channels.tsv"), channels());
        BidsFiles.tsv(folder.resolve(stem + "_events.tsv"), events(frames.spans(), stored));
    }

    private double seconds(long count) {
        return count / layout.statedRateHz();
    }

    private Map<String, Object> sidecar(long stored) {
        Map<String, Object> study = log.description();
        boolean placed = trial.muscles().stream().anyMatch(muscle -> !muscle.placement().isEmpty());
        Map<String, Object> fields =
                Json.object(
                        "TaskName",
                        trial.task(),
                        "SamplingFrequency",
                        layout.statedRateHz(),
                        "PowerLineFrequency",
                        study.getOrDefault(StudyPlan.MAINS.name(), BidsFiles.UNKNOWN),
                        "SoftwareFilters",
                        BidsFiles.UNKNOWN,
                        "EMGReference",
                        study.getOrDefault(StudyPlan.REFERENCE.name(), BidsFiles.UNKNOWN),
                        "EMGGround",
                        study.getOrDefault(StudyPlan.GROUND.name(), BidsFiles.UNKNOWN),
                        "EMGPlacementScheme",
                        "Other",
                        "EMGPlacementSchemeDescription",
                        placed
                                ? "See placement_description in the channels file."
                                : "The placement was not noted.",
                        "EMGChannelCount",
                        recording.format().names().stream()
                                .filter(muscleChannels::contains)
                                .count(),
                        "RecordingType",
                        "continuous",
                        "RecordingDuration",
                        seconds(stored));
        if (!log.instructions(trial.task()).isEmpty()) {
            fields.put("Instructions", log.instructions(trial.task()));
        }
        return fields;
    }

    private List<List<Object>> channels() {
        List<List<Object>> rows = new ArrayList<>();
        rows.add(
                List.of(
                        "name",
                        "type",
                        "units",
                        "description",
                        "target_muscle",
                        "placement_description"));
        for (String label : layout.labels()) {
            Channel channel = recording.format().channels().get(rows.size() - 1);
            PlacedMuscle muscle = PlacedMuscle.on(channel.name(), trial.muscles());
            rows.add(
                    List.of(
                            label,
                            muscleChannels.contains(channel.name()) ? "EMG" : "MISC",
                            BdfLayout.ascii(channel.unit()),
                            channel.name(),
                            muscle.title(),
                            muscle.placement()));
        }
        return rows;
    }

    private List<List<Object>> events(List<LossFinder.LostSpan> losses, long stored) {
        List<List<Object>> rows = new ArrayList<>();
        rows.add(event(0, samples, trial.task(), ""));
        for (Annotation note : recording.summary().annotations()) {
            long at = Math.round(note.onset() * recording.format().rateHz());
            if (Annotation.isMarker(note.text()) && at >= 0 && at < samples) {
                rows.add(
                        event(
                                at,
                                at,
                                note.markerText().isEmpty() ? Annotation.MARKER : note.markerText(),
                                ""));
            }
        }
        List<String> labels = layout.labels();
        for (LossFinder.LostSpan loss : losses) {
            boolean all = loss.channels().cardinality() == labels.size();
            rows.add(
                    event(
                            loss.first(),
                            loss.end(),
                            all ? NO_DATA : CHANNELS_LOST,
                            all
                                    ? ""
                                    : loss.channels().stream()
                                            .mapToObj(labels::get)
                                            .collect(Collectors.joining(","))));
        }
        if (stored > samples) {
            rows.add(event(samples, stored, NO_DATA, ""));
        }
        rows.sort(Comparator.comparingDouble(row -> (Double) row.get(0)));
        rows.add(0, List.of("onset", "duration", "trial_type", "channel"));
        return rows;
    }

    private List<Object> event(long first, long end, String type, String channels) {
        return List.of(seconds(first), seconds(end - first), type, channels);
    }

    /** Returns the meaning of the columns of every events file. */
    static Map<String, Object> eventColumns() {
        return Json.object(
                "trial_type",
                        Json.object(
                                "Description",
                                "The task, over the whole trial; a marker's text; "
                                        + NO_DATA
                                        + " where no channel was measured; or \""
                                        + CHANNELS_LOST
                                        + "\" where some were not. A value that was not measured repeats the last one that was."),
                "channel",
                        Json.object(
                                "Description",
                                "The channels that were not measured.",
                                "Delimiter",
                                ","));
    }
}
