package dev.myogate.runtime.gateway;

import dev.myogate.drivers.store.Disk;
import dev.myogate.drivers.store.Folder;
import dev.myogate.drivers.store.Recorder;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * What a run stores, and where.
 *
 * @param run letters and digits that tell this run from others
 * @param recording null to store events but no samples
 * @param markers lines of text that become annotations as they arrive; null for none
 */
public record StoragePlan(
        Disk disk,
        Folder folder,
        String run,
        Recorder.@Nullable Retention recording,
        @Nullable InputStream markers) {}
