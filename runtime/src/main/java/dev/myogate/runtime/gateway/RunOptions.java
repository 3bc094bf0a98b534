package dev.myogate.runtime.gateway;

import java.io.InputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What a run is told besides its config.
 *
 * @param folder null to store nothing
 * @param seconds how much of the stream to take; infinite for all
 * @param markers lines of text that become markers as they arrive; null for none
 * @param dryRun whether to move nothing, whatever the config says
 * @param needsReader whether it ends when nobody reads stdout any more, although it records
 */
public record RunOptions(
        @Nullable Path folder,
        double seconds,
        @Nullable InputStream markers,
        boolean dryRun,
        boolean needsReader) {
    public RunOptions(@Nullable Path folder, double seconds, @Nullable InputStream markers) {
        this(folder, seconds, markers, false, false);
    }
}
