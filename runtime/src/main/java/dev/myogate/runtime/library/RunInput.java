package dev.myogate.runtime.library;

import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.format.Recording;
import dev.myogate.runtime.report.analysis.AnalysisInput;
import dev.myogate.runtime.report.analysis.NamedSpan;
import dev.myogate.runtime.study.StoredRun;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/** Gives an analysis what the manifests know of a run. */
public final class RunInput {
    private RunInput() {}

    /** Returns a run with its trials, and its participant if it has only one. */
    public static AnalysisInput of(
            StoredRun run, String name, Path path, Function<ReadOptions, Recording> opener) {
        long origin = run.parts().isEmpty() ? 0 : run.parts().get(0).first();
        List<NamedSpan> spans =
                run.trials().stream()
                        .filter(each -> !each.discarded())
                        .map(
                                each ->
                                        new NamedSpan(
                                                each.name(),
                                                each.participant(),
                                                (double) (each.first() - origin) / each.rateHz(),
                                                (double) (each.end() - origin) / each.rateHz()))
                        .toList();
        return new AnalysisInput(
                name,
                path,
                opener,
                run.participants().size() == 1 ? run.participants().get(0) : "",
                spans,
                null,
                null);
    }
}
