package dev.myogate.runtime.cli;

import static dev.myogate.drivers.support.InputException.printable;

import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Table;
import dev.myogate.runtime.study.BidsExport;
import dev.myogate.runtime.study.RunList;
import dev.myogate.runtime.study.RunRange;
import dev.myogate.runtime.study.StoredRun;
import dev.myogate.runtime.study.StudyLog;
import dev.myogate.runtime.study.StudyTexts;
import dev.myogate.runtime.study.StudyTrial;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.tinylog.Logger;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description = {
            "Write a study's trials as a data set of EMG-BIDS.",
            "Each trial that was not discarded becomes a BDF file."
        },
        footer = {"%nExample:", "  myogate export recordings --bids dataset"})
final class ExportCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "FOLDER",
            arity = "1..*",
            description = "A gateway's folder, or FOLDER/NAME for one of its runs or trials.")
    List<Path> inputs;

    @Option(
            names = "--bids",
            paramLabel = "OUT",
            required = true,
            description = "A new folder for the data set.")
    Path out;

    @Option(
            names = "--participant",
            paramLabel = "CODE",
            description =
                    "With --task: export each run that has no trials whole, as this participant's.")
    String participant = "";

    @Option(names = "--task", paramLabel = "TASK", description = "The task of those runs.")
    String task = "";

    private record ChosenTrial(StoredRun run, StudyTrial trial, StudyLog log) {}

    @Override
    public Integer call() {
        checkWholeRuns();
        BidsExport export = new BidsExport(out);
        List<ChosenTrial> chosen =
                inputs.stream().flatMap(input -> trialsOf(input).stream()).toList();
        if (chosen.isEmpty()) {
            throw new InputException(
                    inputs.get(0).toString(),
                    "it holds no trials",
                    "to export whole runs, give --participant and --task");
        }
        List<InputException> failures = new ArrayList<>();
        for (ChosenTrial each : chosen) {
            try {
                Logger.info(
                        "{}: {}",
                        each.trial().name(),
                        export.add(each.run(), each.trial(), each.log()));
            } catch (InputException e) {
                failures.add(e);
            }
        }
        if (failures.size() == chosen.size()) {
            throw failures.get(0);
        }
        export.finish(
                Objects.requireNonNullElse(
                        Main.class.getPackage().getImplementationVersion(), "unpackaged"));
        failures.forEach(
                e ->
                        Logger.warn(
                                "{}: left out: {}\n  fix: {}",
                                printable(e.place()),
                                e.getMessage(),
                                e.remedy()));
        Logger.info("{}: {}", out, Plural.count(chosen.size() - failures.size(), "trial"));
        return failures.isEmpty() ? 0 : Main.FAILED;
    }

    private void checkWholeRuns() {
        if (participant.isEmpty() != task.isEmpty()) {
            throw new InputException(
                    "export", "--participant and --task go together", "give both, or neither");
        }
        if (!task.isEmpty()) {
            Key<String> taskFlag = Key.text("--task", "");
            Table flags = new Table("export", Path.of(""), "", Map.of(taskFlag.name(), task));
            StudyTexts.code(flags, Key.text("--participant", ""), participant);
            task = StudyTexts.name(flags, taskFlag);
        }
    }

    private List<ChosenTrial> trialsOf(Path input) {
        RunRange named = RunRange.isName(input) ? RunRange.named(input) : null;
        RunList list = new RunList(named == null ? input : named.run().folder());
        String name = String.valueOf(input.getFileName());
        List<ChosenTrial> chosen = new ArrayList<>();
        for (StoredRun run : named == null ? list.runs() : List.of(named.run())) {
            boolean oneTrial = named != null && !name.startsWith("run-");
            run.trials().stream()
                    .filter(
                            trial ->
                                    oneTrial
                                            ? trial.name().equalsIgnoreCase(name)
                                            : !trial.discarded())
                    .forEach(trial -> chosen.add(new ChosenTrial(run, trial, list.log())));
            if (run.trials().isEmpty() && !task.isEmpty()) {
                StudyTrial whole =
                        new StudyTrial(
                                run.id(),
                                participant,
                                task,
                                1,
                                Double.NaN,
                                0,
                                StudyTrial.OPEN,
                                "",
                                false,
                                List.of(),
                                null);
                chosen.add(new ChosenTrial(run, whole, list.log()));
            }
        }
        if (named == null) {
            list.log().trials().stream()
                    .filter(
                            trial ->
                                    !trial.discarded()
                                            && list.runs().stream()
                                                    .noneMatch(run -> run.id().equals(trial.run())))
                    .forEach(
                            trial ->
                                    Logger.warn(
                                            "{}: left out, since its run's recordings are not in {}",
                                            trial.name(),
                                            input));
        }
        return chosen;
    }
}
