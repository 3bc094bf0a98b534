package dev.myogate.runtime.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.support.InputException;
import dev.myogate.kernels.dsp.Range;
import dev.myogate.runtime.settings.JsonTable;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.SmallFile;
import dev.myogate.runtime.settings.Table;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/**
 * What the manifests of a folder say, entry by entry. A live run applies each entry as it stores
 * it, so it knows exactly what a later reader will. One thread at a time.
 */
public final class StudyLog {
    private static final Pattern FILE = Pattern.compile("manifest-(\\d{4,9})\\.jsonl");
    private static final int MAX_BYTES = 16 << 20;

    private final Map<String, Participant> participants =
            new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, StudyTrial> trials = new LinkedHashMap<>();
    private final Map<String, Object> instructions = new HashMap<>();
    private Map<String, Object> description = Map.of();
    private List<PlacedMuscle> muscles = List.of();
    private int lastNumber;

    /** Reads every manifest of a folder, in the order of their runs. */
    public static StudyLog of(Path folder) {
        StudyLog log = new StudyLog();
        NavigableMap<Integer, Path> files = new TreeMap<>();
        for (String name : Objects.requireNonNullElse(folder.toFile().list(), new String[0])) {
            Matcher matcher = FILE.matcher(name);
            if (matcher.matches()) {
                files.put(Integer.parseInt(matcher.group(1)), folder.resolve(name));
            }
        }
        files.values().forEach(log::read);
        log.lastNumber = files.isEmpty() ? 0 : files.lastKey();
        return log;
    }

    /** Returns the name of the next run's manifest. */
    public String nextFileName() {
        return String.format(Locale.ROOT, "manifest-%04d.jsonl", lastNumber + 1);
    }

    private void read(Path file) {
        List<String> lines =
                new String(SmallFile.read(file, MAX_BYTES, "manifest"), UTF_8).lines().toList();
        String run = "";
        for (int i = 0; i < lines.size(); i++) {
            long version = ManifestEntries.VERSION;
            try {
                if (i == 0) {
                    Table heading = JsonTable.parse(lines.get(0), "");
                    version = (long) number(heading, "version");
                    run = text(heading, "run");
                } else {
                    apply(run, lines.get(i));
                }
            } catch (InputException e) {
                Logger.warn(
                        "{}: line {} is damaged, as by a power cut, and is passed over",
                        file,
                        i + 1);
            }
            if (version > ManifestEntries.VERSION) {
                throw new InputException(
                        file.toString(), "it was written by a newer myogate", "upgrade myogate");
            }
        }
    }

    /**
     * Applies one of a run's {@link ManifestEntries}. A kind that it does not know is passed over.
     */
    public void apply(String run, String line) {
        Table entry = JsonTable.parse(line, "manifest");
        switch (text(entry, "entry")) {
            case "study" -> {
                description = entry.table("description").values();
                instructions.putAll(entry.table("instructions").values());
            }
            case "participant" -> add(Participant.of(entry.without("entry")));
            case "muscles" -> place(run, PlacedMuscle.listOf(entry.get(Key.tables("muscles", ""))));
            case "trial" -> begin(run, entry);
            case "trial_end" ->
                    trials.computeIfPresent(
                            text(entry, "name"),
                            (name, trial) ->
                                    trial.ended(
                                            (long) number(entry, "end"),
                                            entry.has("maximal")
                                                    ? maximal(entry.table("maximal"))
                                                    : null));
            case "review" ->
                    trials.computeIfPresent(
                            text(entry, "name"),
                            (name, trial) ->
                                    trial.reviewed(
                                            text(entry, "notes"),
                                            entry.get(Key.flag("discarded", ""))));
            default -> {}
        }
    }

    private void add(Participant participant) {
        participants.merge(participant.code(), participant, Participant::updated);
    }

    /** Muscles that are named late also hold for the run's trials that had none. */
    private void place(String run, List<PlacedMuscle> placed) {
        muscles = placed;
        trials.replaceAll(
                (name, trial) ->
                        (trial.run().equals(run) && trial.muscles().isEmpty())
                                ? trial.on(placed)
                                : trial);
    }

    private void begin(String run, Table entry) {
        Key<String> who = Key.text("participant", "");
        String code = StudyTexts.code(entry, who, entry.get(who));
        add(new Participant(code, Map.of()));
        StudyTrial trial =
                new StudyTrial(
                        run,
                        code,
                        text(entry, "task"),
                        (int) number(entry, "number"),
                        number(entry, "rate_hz"),
                        (long) number(entry, "first"),
                        StudyTrial.OPEN,
                        text(entry, "notes"),
                        false,
                        muscles,
                        null);
        trials.put(trial.name(), trial);
    }

    private static StudyTrial.Maximal maximal(Table entry) {
        Table stored = entry.table("levels");
        Map<String, Double> levels = new LinkedHashMap<>();
        stored.values().keySet().forEach(channel -> levels.put(channel, number(stored, channel)));
        return new StudyTrial.Maximal(
                levels, text(entry, "chain"), entry.get(Key.texts("clipped", "")));
    }

    private static String text(Table entry, String key) {
        return entry.get(Key.text(key, ""));
    }

    private static double number(Table entry, String key) {
        return entry.get(Key.number(key, new Range(0, Double.MAX_VALUE), ""));
    }

    public Collection<Participant> participants() {
        return participants.values();
    }

    /** Finds a participant by a code in any case. */
    public @Nullable Participant participant(String code) {
        return participants.get(code);
    }

    /** Returns the trials, in the order in which they began. */
    public Collection<StudyTrial> trials() {
        return trials.values();
    }

    public @Nullable StudyTrial trial(String name) {
        return trials.get(name);
    }

    /** Returns the number that a participant's next trial of a task gets. */
    public int nextNumber(String participant, String task) {
        return 1
                + trials.values().stream()
                        .filter(trial -> trial.isOf(participant, task))
                        .mapToInt(StudyTrial::number)
                        .max()
                        .orElse(0);
    }

    /** Returns the muscles as they were last placed. */
    public List<PlacedMuscle> muscles() {
        return muscles;
    }

    /** Returns what the latest study file said of the study. */
    Map<String, Object> description() {
        return description;
    }

    String instructions(String task) {
        return String.valueOf(instructions.getOrDefault(task, ""));
    }

    /**
     * Returns the maximal contraction that a channel is measured against: the participant's
     * strongest of that muscle, through the same stages, in the latest run that has one. Null if
     * there is none.
     */
    public @Nullable StudyTrial reference(String participant, String channel, String chain) {
        String muscle = PlacedMuscle.on(channel, muscles).title();
        StudyTrial best = null;
        double highest = 0;
        for (StudyTrial trial : trials.values()) {
            StudyTrial.Maximal maximal = trial.maximal();
            if (maximal == null
                    || trial.discarded()
                    || !maximal.chain().equals(chain)
                    || !trial.participant().equalsIgnoreCase(participant)
                    || !PlacedMuscle.on(channel, trial.muscles()).title().equals(muscle)) {
                continue;
            }
            double level = maximal.levels().getOrDefault(channel, 0.0);
            if (level > ((best == null || !best.run().equals(trial.run())) ? 0 : highest)) {
                best = trial;
                highest = level;
            }
        }
        return best;
    }
}
