package dev.myogate.drivers.store;

import dev.myogate.drivers.format.edf.BdfLayout;
import dev.myogate.drivers.format.edf.RecordBuilder;
import dev.myogate.drivers.format.edf.StartTime;
import dev.myogate.drivers.support.Quietly;
import java.io.IOException;
import java.nio.file.Path;

/**
 * One BDF file that is valid at every moment. It gets its name only once it holds a record, and a
 * record is counted in the header only once it is synced.
 */
final class RawFile {
    private static final String DRAFT = ".raw-draft";

    private final Disk.File file;
    private final BdfLayout layout;
    private final Path target;
    private final long first;
    private final StartTime start;
    private long size;
    private long records;

    /** Begins a file whose first sample has the index {@code first} in its run. */
    RawFile(Disk disk, Path target, BdfLayout layout, long first) throws IOException {
        this.target = target;
        this.layout = layout;
        this.first = first;
        start = StartTime.of(layout.unixAt(first));
        file = disk.open(target.resolveSibling(DRAFT));
    }

    /** Stores the builder's record. After a failure the file must only be closed. */
    void append(RecordBuilder builder) throws IOException {
        byte[] record = builder.encode(first, records, start);
        if (records == 0) {
            byte[] header = layout.header(first, 1, start);
            file.truncate(0);
            file.write(header, 0);
            file.write(record, header.length);
            file.sync();
            file.rename(target);
            size = header.length;
        } else {
            appendData(record);
            file.write(BdfLayout.count(records + 1), BdfLayout.countPosition());
            file.sync();
        }
        records++;
        size += record.length;
    }

    private void appendData(byte[] record) throws IOException {
        try {
            file.write(record, size);
            file.sync();
        } catch (IOException e) {
            try {
                // Strict readers refuse a file that is longer than its header says.
                file.truncate(size);
            } catch (IOException also) {
                e.addSuppressed(also);
            }
            throw e;
        }
    }

    StartTime start() {
        return start;
    }

    long first() {
        return first;
    }

    void close() {
        Quietly.close(file);
    }
}
