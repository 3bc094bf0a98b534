package dev.myogate.runtime.cli;

import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.pipeline.Observer;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.report.analysis.AnalysisInput;
import dev.myogate.runtime.report.analysis.RecordingPass;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A recording that is opened with a command's flags, and shows its progress. */
final class FileRun extends RecordingPass {
    FileRun(Path file, RecordingOptions flags, Config config, @Nullable Path configFile) {
        // A table of features keeps its columns, even when an electrode is dead.
        super(
                AnalysisInput.of(
                        file,
                        reading ->
                                flags.open(file, reading.with(ReadOptions.Switch.STILL_COLUMNS))),
                config,
                configFile == null ? "the config" : configFile.toString());
    }

    static AnalysisInput input(Path file, RecordingOptions flags) {
        return AnalysisInput.of(file, reading -> flags.open(file, reading));
    }

    void through(Plan plan, Observer observer) {
        try (Progress progress = new Progress("processing")) {
            whole(plan, observer, null, progress);
        }
    }
}
