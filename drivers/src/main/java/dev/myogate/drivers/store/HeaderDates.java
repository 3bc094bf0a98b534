package dev.myogate.drivers.store;

import dev.myogate.drivers.format.edf.BdfLayout;
import dev.myogate.drivers.format.edf.RawFiles;
import dev.myogate.drivers.format.edf.StartTime;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.tinylog.Logger;

/**
 * Corrects the dates of a run's files once its clock is known better. Only the header is written
 * again, within one sector, so a file keeps its fraction of a second and ends up within half of
 * one.
 */
final class HeaderDates {
    private record DatedFile(Path path, long first, StartTime start) {}

    private final Disk disk;
    private final BdfLayout layout;
    private final List<DatedFile> files = new ArrayList<>();

    HeaderDates(Disk disk, BdfLayout layout) {
        this.disk = disk;
        this.layout = layout;
    }

    void add(Path path, long first, StartTime start) {
        files.add(new DatedFile(path, first, start));
    }

    void correct() {
        files.removeIf(file -> !Files.exists(file.path()));
        files.replaceAll(this::corrected);
    }

    private DatedFile corrected(DatedFile file) {
        StartTime better = file.start().movedTowards(layout.unixAt(file.first()));
        // After a change of disk, the file of this name may be another run's.
        RawFiles.RawPart found =
                better.equals(file.start()) ? null : RawFiles.describe(file.path());
        if (found == null || !found.run().equals(layout.run())) {
            return file;
        }
        try (Disk.File open = disk.open(file.path())) {
            open.write(better.fields(), StartTime.POSITION);
            open.sync();
            return new DatedFile(file.path(), file.first(), better);
        } catch (IOException e) {
            Logger.warn(
                    "{}: its header keeps a wrong date, which the timeline corrects: {}",
                    file.path(),
                    e.getMessage());
            return file;
        }
    }
}
