package dev.myogate.runtime.record;

import dev.myogate.drivers.store.Disk;
import dev.myogate.drivers.store.Folder;
import dev.myogate.drivers.store.Recorder;
import org.jspecify.annotations.Nullable;

/**
 * What a run stores, and where.
 *
 * @param run letters and digits that tell this run from others
 * @param recording null to store events but no samples
 */
public record StoragePlan(
        Disk disk, Folder folder, String run, Recorder.@Nullable Retention recording) {}
