package dev.myogate.runtime.settings;

import static java.util.Objects.requireNonNull;

import dev.myogate.kernels.dsp.Range;
import java.nio.file.Path;

/** Reads the TOML that configs, profiles and sessions are written in. */
public final class ConfigFile {
    /** The version of their format. */
    public static final long VERSION = 1;

    public static final Key<Integer> FORMAT =
            Key.whole(
                            "version",
                            new Range(1, Integer.MAX_VALUE),
                            "The version of the file's format. One that is newer than the default is refused")
                    .byDefault(VERSION);

    public static final int MAX_BYTES = 1 << 20;

    private ConfigFile() {}

    public static Table read(Path file) {
        String text = TextDecoding.decode(SmallFile.read(file, MAX_BYTES, "config"));
        return parse(text, file.toString(), requireNonNull(file.toAbsolutePath().getParent()));
    }

    public static Table parse(String text, String name, Path folder) {
        return new Table(name, folder, "", Toml.parse(text, name));
    }

    /** Comes before the check of keys, since a newer file's unknown keys are not its fault. */
    public static Table versioned(Table file) {
        if (file.get(FORMAT) > VERSION) {
            throw file.error(
                    FORMAT,
                    "the file is in format "
                            + file.get(FORMAT)
                            + ", and this myogate reads up to "
                            + VERSION,
                    "upgrade myogate");
        }
        return file;
    }
}
