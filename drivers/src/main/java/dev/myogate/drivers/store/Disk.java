package dev.myogate.drivers.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;

/** The operations that durability rests on, so that a test can fail each of them. */
public interface Disk {
    /** An open file. */
    interface File extends Closeable {
        long size() throws IOException;

        void write(byte[] bytes, long position) throws IOException;

        void truncate(long size) throws IOException;

        /**
         * Returns once what was written would survive a power cut, in a file that still has its
         * name.
         */
        void sync() throws IOException;

        /** Gives the file another name, durably, unless that name is taken. */
        void rename(Path target) throws IOException;
    }

    /** Opens a file for writing, and creates it if it is not there. */
    File open(Path path) throws IOException;
}
