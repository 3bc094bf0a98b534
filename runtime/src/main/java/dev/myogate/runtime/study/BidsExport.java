package dev.myogate.runtime.study;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.format.edf.StartTime;
import dev.myogate.drivers.format.open.Formats;
import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.files.Json;
import dev.myogate.runtime.files.OutputFiles;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Writes trials as a data set of EMG-BIDS, with a BDF file for each. */
public final class BidsExport {
    private static final String VERSION = "1.11.0";
    private static final List<String> DETAILS = List.of("age", "sex", "handedness");

    /** BIDS tells no age apart from this one on, since few people have it. */
    private static final double OLDEST = 89;

    private final Path root;
    private final Map<String, Participant> participants =
            new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, List<List<Object>>> scans = new TreeMap<>();
    private final Map<String, String> labels = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Set<String> stems = new HashSet<>();
    private Map<String, Object> study = Map.of();

    /** Refuses a folder that holds anything. */
    public BidsExport(Path root) {
        String[] held = root.toFile().list();
        if (held != null && held.length > 0) {
            throw new InputException(
                    root.toString(),
                    "the folder is not empty, and a data set is never written over",
                    "name a new folder");
        }
        this.root = root;
    }

    /** Writes one trial of a run, and returns the name of its BDF file within the data set. */
    public Path add(StoredRun run, StudyTrial trial, StudyLog log) {
        RunRange range = RunRange.of(run, trial);
        Path place = run.folder().resolve(trial.name());
        ReadOptions usual = ReadOptions.of(Double.NaN),
                everything = usual.with(ReadOptions.Switch.OTHER_SENSORS);
        List<String> muscleChannels;
        try (Recording decided = range.open(usual, place)) {
            muscleChannels = decided.format().names();
        }
        try (Recording recording =
                run.sources().isEmpty()
                        ? range.open(everything, place)
                        : new AlignedRecording(range, everything, place)) {
            Formats.logNotes(place, recording);
            Participant known = log.participant(trial.participant());
            Participant participant =
                    requireNonNull(
                            participants.merge(
                                    trial.participant(),
                                    known == null
                                            ? new Participant(trial.participant(), Map.of())
                                            : known,
                                    Participant::updated));
            String subject = "sub-" + participant.code(), stem = stem(subject, trial);
            Path folder = root.resolve(subject).resolve("emg");
            OutputFiles.createFolder(folder);
            BidsRecording files = new BidsRecording(trial, log, recording, muscleChannels);
            files.write(folder, stem);
            scans.computeIfAbsent(
                            subject,
                            key ->
                                    new ArrayList<>(
                                            List.of(
                                                    List.of(
                                                            "filename",
                                                            "acq_time",
                                                            "clock",
                                                            "trial",
                                                            "notes"))))
                    .add(
                            List.of(
                                    "emg/" + stem + "_emg.bdf",
                                    time(files.unixAt(0)),
                                    files.clock(),
                                    trial.name(),
                                    trial.notes()));
            study = log.description().isEmpty() ? study : log.description();
            return root.relativize(folder.resolve(stem + "_emg.bdf"));
        }
    }

    /** A trial keeps its number, unless one from another folder has taken that. */
    private String stem(String subject, StudyTrial trial) {
        String label = labels.computeIfAbsent(StudyTexts.label(trial.task()), first -> first);
        for (int number = trial.number(); ; number++) {
            String stem = subject + "_task-" + label + "_run-" + number;
            if (stems.add(stem)) {
                return stem;
            }
        }
    }

    private static String time(double unix) {
        if (Double.isNaN(unix)) {
            return "";
        }
        StartTime start = StartTime.of(unix);
        return String.format(
                Locale.ROOT,
                "%1$tFT%1$tT.%2$06dZ",
                LocalDateTime.ofEpochSecond(start.second(), 0, ZoneOffset.UTC),
                start.micros());
    }

    /** Writes the files that describe the whole. Without them it is no data set. */
    public void finish(String version) {
        scans.forEach(
                (subject, rows) ->
                        BidsFiles.tsv(root.resolve(subject).resolve(subject + "_scans.tsv"), rows));
        BidsFiles.json(
                root.resolve("scans.json"),
                Json.object(
                        "clock",
                                Json.object(
                                        "Description",
                                        "Where acq_time comes from.",
                                        "Levels",
                                        Json.object(
                                                "synced",
                                                "A clock that was kept right.",
                                                "lent",
                                                "The clock of a phone or another computer.",
                                                "system",
                                                "The gateway's own clock, which nothing vouched for.",
                                                "header",
                                                "The header of a recording without a timeline.")),
                        "trial", Json.object("Description", "The trial's name on the gateway."),
                        "notes", Json.object("Description", "What was noted of the trial.")));
        BidsFiles.json(root.resolve("events.json"), BidsRecording.eventColumns());
        writeParticipants();
        Object name = study.getOrDefault(StudyPlan.NAME.name(), "EMG recordings");
        OutputFiles.replace(
                root.resolve("README"),
                (name
                                + "\n\nEMG recorded with myogate. Each BDF file is one trial, and its values are not filtered. Where several\nsensors were used, they are resampled to one time axis. The events files mark the samples that\nwere not measured.\n")
                        .getBytes(UTF_8));
        Map<String, Object> description =
                Json.object(
                        "Name",
                        name,
                        "BIDSVersion",
                        VERSION,
                        "DatasetType",
                        "raw",
                        "GeneratedBy",
                        List.of(Json.object("Name", "myogate", "Version", version)));
        if (study.containsKey(StudyPlan.AUTHORS.name())) {
            description.put("Authors", study.get(StudyPlan.AUTHORS.name()));
        }
        BidsFiles.json(root.resolve("dataset_description.json"), description);
    }

    /**
     * BIDS allows a sex or a hand as a word or as its initial, and more readers know the initial.
     */
    private static String initial(String word) {
        return word.isEmpty() ? "" : word.substring(0, 1).toUpperCase(Locale.ROOT);
    }

    private void writeParticipants() {
        List<String> given =
                DETAILS.stream()
                        .filter(
                                key ->
                                        participants.values().stream()
                                                .anyMatch(each -> each.details().containsKey(key)))
                        .toList();
        List<List<Object>> rows = new ArrayList<>();
        rows.add(Stream.<Object>concat(Stream.of("participant_id"), given.stream()).toList());
        for (Participant participant : participants.values()) {
            List<Object> row = new ArrayList<>(List.of("sub-" + participant.code()));
            for (String key : given) {
                Object value = participant.details().getOrDefault(key, "");
                row.add(
                        value instanceof Number age
                                ? Math.min(OLDEST, age.doubleValue())
                                : initial(value.toString()));
            }
            rows.add(row);
        }
        BidsFiles.tsv(root.resolve("participants.tsv"), rows);
    }
}
