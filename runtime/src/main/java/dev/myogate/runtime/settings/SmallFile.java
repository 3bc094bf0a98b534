package dev.myogate.runtime.settings;

import dev.myogate.drivers.support.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads files that are taken in whole. */
public final class SmallFile {
    private SmallFile() {}

    /** Returns a file's bytes, and refuses one past the limit without reading on. */
    public static byte[] read(Path file, int maxBytes, String kind) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(maxBytes + 1);
            if (bytes.length > maxBytes) {
                throw new InputException(
                        file.toString(),
                        "it is larger than the "
                                + (maxBytes >> 20)
                                + " MiB that a "
                                + kind
                                + " may be",
                        "check that this is the " + kind + ", and make it smaller");
            }
            return bytes;
        } catch (IOException e) {
            throw InputException.unreadable(file, e);
        }
    }
}
