package dev.myogate.runtime.report.analysis;

import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.format.Recording;
import java.nio.file.Path;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One recording to analyse, with what is known of it.
 *
 * @param name what tables and messages call it
 * @param file where it lies, so that no result overwrites it
 * @param opener opens it, given the config's way of reading; it may be called more than once
 * @param participant empty if unknown
 * @param trials if empty, the recording's annotations that have a duration are taken
 * @param start when its first sample was taken
 * @param reference the levels that count as 100%
 */
public record AnalysisInput(
        String name,
        Path file,
        Function<ReadOptions, Recording> opener,
        String participant,
        List<NamedSpan> trials,
        @Nullable ZonedDateTime start,
        @Nullable ReferenceLevels reference) {

    /** Returns an input of which nothing is known but how to open it. */
    public static AnalysisInput of(Path file, Function<ReadOptions, Recording> opener) {
        return new AnalysisInput(file.toString(), file, opener, "", List.of(), null, null);
    }

    public AnalysisInput startingAt(@Nullable ZonedDateTime time) {
        return new AnalysisInput(name, file, opener, participant, trials, time, reference);
    }

    public AnalysisInput relativeTo(@Nullable ReferenceLevels levels) {
        return new AnalysisInput(name, file, opener, participant, trials, start, levels);
    }
}
