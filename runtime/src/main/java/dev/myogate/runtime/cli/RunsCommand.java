package dev.myogate.runtime.cli;

import static dev.myogate.drivers.support.InputException.printable;

import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.files.Json;
import dev.myogate.runtime.files.LineWriter;
import dev.myogate.runtime.study.RunList;
import dev.myogate.runtime.study.StoredRun;
import dev.myogate.runtime.study.StudyTrial;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "runs",
        description = {
            "List the runs and trials in a gateway's folder.",
            "Other commands open each as FOLDER/NAME."
        },
        footer = {"%nExample:", "  myogate runs recordings"})
final class RunsCommand implements Runnable {
    private static final String ROW = "%-12s %-21s %9s %9s  %s";

    @ParentCommand Main main;

    @Parameters(
            paramLabel = "FOLDER",
            arity = "0..1",
            description = "A gateway's folder; ./recordings by default.")
    Path folder = Path.of("recordings");

    @Option(names = "--json", description = "Print it as JSON.")
    boolean json;

    @Override
    public void run() {
        RunList list = new RunList(folder);
        LineWriter out = new LineWriter("stdout", main.stdout);
        for (String line : json ? List.of(Json.of(list.toJson())) : table(list)) {
            out.line().append(printable(line).stripTrailing());
            out.endLine();
        }
        out.flush();
    }

    private List<String> table(RunList list) {
        if (list.runs().isEmpty()) {
            throw new InputException(
                    folder.toString(),
                    "it holds no gateway's recordings",
                    "name the folder that run was given with --out");
        }
        List<String> lines = new ArrayList<>();
        lines.add(
                String.format(
                        Locale.ROOT, ROW, "name", "start (UTC)", "length", "size", "participants"));
        boolean doubtful = false;
        for (StoredRun run : list.runs()) {
            StoredRun.RunStart start = run.start();
            doubtful |= !start.isTrusted();
            lines.add(
                    String.format(
                            Locale.ROOT,
                            ROW,
                            run.name(),
                            start.date().replace('T', ' ').replace("Z", "")
                                    + (start.isTrusted() ? "" : " ?"),
                            length(run.seconds()),
                            String.format(Locale.ROOT, "%.1f MB", run.bytes() / 1e6),
                            String.join(", ", run.participants())));
            for (StudyTrial trial : run.trials()) {
                lines.add(
                        String.format(
                                Locale.ROOT,
                                "  %-32s %9s  %s%s",
                                trial.name(),
                                length(trial.seconds()),
                                trial.discarded() ? "(discarded) " : "",
                                trial.notes()));
            }
        }
        if (doubtful) {
            lines.add("? nothing vouched for the gateway's clock");
        }
        return lines;
    }

    private static String length(double seconds) {
        long whole = Math.round(seconds);
        return Double.isNaN(seconds)
                ? "no end"
                : String.format(
                        Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
    }
}
