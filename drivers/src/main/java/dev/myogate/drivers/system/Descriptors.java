package dev.myogate.drivers.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** This process's open files, as Linux shows them. */
public final class Descriptors {
    private Descriptors() {}

    /**
     * Returns a path or a name such as {@code pipe:[7]}; or nothing, on a system that does not
     * tell.
     */
    public static String target(int descriptor) {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
        } catch (IOException e) {
            return "";
        }
    }
}
