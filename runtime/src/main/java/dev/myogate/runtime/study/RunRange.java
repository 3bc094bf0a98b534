package dev.myogate.runtime.study;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.format.ReadContext;
import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.format.edf.RunRecording;
import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.files.Escaping;
import dev.myogate.runtime.files.RunFiles;
import dev.myogate.runtime.settings.Spelling;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A run, or one of its trials, which the path {@code FOLDER/NAME} stands for.
 *
 * @param first the run's sample at which it begins
 * @param end the sample after its last, or {@link StudyTrial#OPEN}
 */
public record RunRange(StoredRun run, long first, long end) {
    private static final int MOST_NAMES_SHOWN = 20;

    public static RunRange of(StoredRun run) {
        return new RunRange(run, 0, StudyTrial.OPEN);
    }

    public static RunRange of(StoredRun run, StudyTrial trial) {
        return new RunRange(run, trial.first(), trial.end());
    }

    /** Returns whether a path is no file, and lies where the name of a run or a trial would. */
    public static boolean isName(Path path) {
        Path folder = path.toAbsolutePath().getParent();
        return !Files.exists(path)
                && String.valueOf(path.getFileName()).matches("[\\w-]+")
                && folder != null
                && Stream.of(Objects.requireNonNullElse(folder.toFile().list(), new String[0]))
                        .anyMatch(
                                name ->
                                        name.matches("raw-\\d+\\.bdf")
                                                || name.equals(RunFiles.SESSION));
    }

    /** Finds what such a path names, or refuses it. */
    public static RunRange named(Path path) {
        String name = String.valueOf(path.getFileName());
        Path folder = requireNonNull(path.toAbsolutePath().getParent());
        RunList list = new RunList(folder);
        StudyTrial trial = list.trial(name);
        StoredRun run = list.run(trial == null ? name : "run-" + trial.run());
        if (run != null) {
            return trial == null ? of(run) : of(run, trial);
        }
        if (trial != null) {
            throw gone(path);
        }
        List<String> known =
                Stream.concat(
                                list.runs().stream().map(StoredRun::name),
                                list.log().trials().stream().map(StudyTrial::name))
                        .toList();
        throw new InputException(
                path.toString(),
                "there is no such file, run or trial",
                (known.isEmpty() || known.size() > MOST_NAMES_SHOWN
                                ? ""
                                : Spelling.remedy(name, known) + "; ")
                        + "myogate runs "
                        + Escaping.shell(folder.toString())
                        + " lists them");
    }

    private static InputException gone(Path place) {
        return new InputException(
                place.toString(),
                "none of its samples is in the folder",
                "bring back the raw files that were moved, or that recording.keep deleted");
    }

    /** Opens the samples that the pipeline was given. {@code place} is for messages. */
    public RunRecording open(ReadOptions options, Path place) {
        if (run.parts().isEmpty()) {
            throw new InputException(
                    place.toString(),
                    "a source never connected, so the others were recorded and never combined",
                    "use convert --utc, or name a source's own folder");
        }
        RunRecording recording =
                new RunRecording(new ReadContext(run.parts().get(0).file(), options), first, end);
        if (recording.summary().samples() == 0) {
            throw first == end
                    ? new InputException(
                            place.toString(),
                            "the trial ended as it began, and has no samples",
                            "choose another")
                    : gone(place);
        }
        return recording;
    }
}
