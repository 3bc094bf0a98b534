package dev.myogate.runtime.record;

import dev.myogate.drivers.store.Disk;
import dev.myogate.drivers.store.Folder;
import dev.myogate.drivers.store.LocalDisk;
import dev.myogate.drivers.store.Recorder;
import dev.myogate.runtime.files.RunFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What a run stores, and where.
 *
 * @param run letters and digits that tell this run from others
 * @param recording null to store events but no samples
 * @param eventsInPause whether events are stored while the recording is stopped
 */
public record StoragePlan(
        Disk disk,
        Folder folder,
        String run,
        Recorder.@Nullable Retention recording,
        boolean eventsInPause) {
    public StoragePlan(
            Disk disk, Folder folder, String run, Recorder.@Nullable Retention recording) {
        this(disk, folder, run, recording, true);
    }

    /** Returns the plan for the own recording of one of several sources. */
    public StoragePlan forSource(String name) {
        Folder own =
                () -> {
                    Path path = folder.ready().resolve(RunFiles.SOURCE_PREFIX + name);
                    if (!Files.isDirectory(path)) {
                        LocalDisk.syncFolderOf(Files.createDirectories(path));
                    }
                    return path;
                };
        return new StoragePlan(disk, own, run, recording, eventsInPause);
    }
}
