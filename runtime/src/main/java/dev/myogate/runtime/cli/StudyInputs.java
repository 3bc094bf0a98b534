package dev.myogate.runtime.cli;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.library.RunInput;
import dev.myogate.runtime.report.analysis.AnalysisInput;
import dev.myogate.runtime.report.analysis.AnalysisOptions;
import dev.myogate.runtime.report.analysis.ReferenceLevels;
import dev.myogate.runtime.study.PlacedMuscle;
import dev.myogate.runtime.study.RunList;
import dev.myogate.runtime.study.RunRange;
import dev.myogate.runtime.study.StoredRun;
import dev.myogate.runtime.study.StudyTrial;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives recordings to analyse what a gateway's manifests know of them. */
final class StudyInputs {
    private final RecordingOptions flags;
    private final Map<Path, RunList> folders = new HashMap<>();
    private final Map<Path, ReferenceLevels> measured = new HashMap<>();

    StudyInputs(RecordingOptions flags) {
        this.flags = flags;
    }

    private RunList listOf(Path folder) {
        return folders.computeIfAbsent(folder.toAbsolutePath(), RunList::new);
    }

    private Optional<RunList> listBeside(Path path) {
        return RunRange.isName(path)
                ? Optional.of(listOf(requireNonNull(path.toAbsolutePath().getParent())))
                : Optional.empty();
    }

    /** Returns null for whatever is not a run, since only opening it can say what is wrong. */
    private @Nullable StoredRun runAt(Path path) {
        if (Files.isDirectory(path) && Files.isReadable(path)) {
            return listOf(path).latest();
        }
        return listBeside(path)
                .map(list -> list.run(String.valueOf(path.getFileName())))
                .orElse(null);
    }

    private @Nullable StudyTrial trialAt(Path path) {
        return listBeside(path)
                .map(list -> list.trial(String.valueOf(path.getFileName())))
                .orElse(null);
    }

    /**
     * Returns the path of every trial that counts, in a folder or a run; any other path as it is.
     */
    List<Path> trialsIn(Path path) {
        StoredRun run = runAt(path);
        if (run == null) {
            return List.of(path);
        }
        boolean folder = Files.isDirectory(path);
        List<Path> trials =
                (folder ? listOf(path).runs() : List.of(run))
                        .stream()
                                .flatMap(each -> each.trials().stream())
                                .filter(trial -> !trial.discarded())
                                .map(
                                        trial ->
                                                folder
                                                        ? path.resolve(trial.name())
                                                        : path.resolveSibling(trial.name()))
                                .toList();
        if (trials.isEmpty()) {
            throw new InputException(path.toString(), "it holds no trials", "leave out --trials");
        }
        return trials;
    }

    /** Returns any recording, with its participant and trials if it is a gateway's run or trial. */
    AnalysisInput input(Path path) {
        AnalysisInput plain = FileRun.input(path, flags);
        StudyTrial trial = trialAt(path);
        StoredRun run = trial == null ? runAt(path) : null;
        if (trial != null) {
            return new AnalysisInput(
                    plain.name(), path, plain.opener(), trial.participant(), List.of(), null, null);
        }
        if (run == null || run.parts().isEmpty()) {
            return plain;
        }
        return RunInput.of(run, plain.name(), path, plain.opener());
    }

    /**
     * Returns a trial in percent of its participant's maximal contractions: for each channel, the
     * strongest in the trial's own run, or else in the latest run that has one.
     */
    AnalysisInput relativeToOwn(AnalysisInput input, AnalysisOptions options, Path out) {
        StudyTrial trial = trialAt(input.file());
        if (trial == null) {
            throw new InputException(
                    input.name(),
                    "--own-mvc is for a study's trials, and this is none",
                    "name a trial as FOLDER/NAME, or add --trials");
        }
        Map<String, ReferenceLevels> byRun = new LinkedHashMap<>();
        for (StoredRun run : listBeside(input.file()).orElseThrow().runs()) {
            for (StudyTrial other : run.trials()) {
                if (other.maximal() != null
                        && !other.discarded()
                        && other.participant().equalsIgnoreCase(trial.participant())) {
                    byRun.merge(
                            run.id(),
                            levelsOf(other, trial, input.file(), options, out),
                            ReferenceLevels::orHigher);
                }
            }
        }
        if (byRun.isEmpty()) {
            throw new InputException(
                    input.name(),
                    trial.participant() + " has no maximal contraction in this folder",
                    "name one with --mvc, or leave out --own-mvc");
        }
        Map<String, ReferenceLevels.ReferenceLevel> levels = new LinkedHashMap<>();
        Stream.concat(byRun.values().stream(), Stream.ofNullable(byRun.get(trial.run())))
                .forEach(each -> levels.putAll(each.levels()));
        return input.relativeTo(
                new ReferenceLevels("the maximal contractions of " + trial.participant(), levels));
    }

    /**
     * Keeps the channels that a contraction was for, and that lay on the same muscles as in a
     * trial.
     */
    private ReferenceLevels levelsOf(
            StudyTrial maximal, StudyTrial trial, Path beside, AnalysisOptions options, Path out) {
        ReferenceLevels all =
                measured.computeIfAbsent(
                        beside.resolveSibling(maximal.name()),
                        path -> ReferenceLevels.measure(FileRun.input(path, flags), options, out));
        Map<String, ReferenceLevels.ReferenceLevel> kept = new LinkedHashMap<>(all.levels());
        kept.keySet().retainAll(requireNonNull(maximal.maximal()).levels().keySet());
        kept.keySet()
                .removeIf(
                        channel ->
                                !PlacedMuscle.on(channel, maximal.muscles())
                                        .title()
                                        .equals(PlacedMuscle.on(channel, trial.muscles()).title()));
        return new ReferenceLevels(all.source(), kept);
    }
}
