package dev.myogate.runtime.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.support.InputException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A small file of the gateway's own, which is replaced whole. Its last line tells it from one that
 * a card cut short, since the beginning of a TOML file is often valid too.
 */
public final class KeptToml {
    private static final long VERSION = 1;
    private static final String END = "\n# end\n";

    private KeptToml() {}

    /** Returns the file's text. */
    public static byte[] encode(String comment, Map<String, Object> tables) {
        Map<String, Object> all = new LinkedHashMap<>(tables);
        all.put(ConfigFile.FORMAT.name(), VERSION);
        return ("# " + comment + "\n" + Toml.write(all).strip() + END).getBytes(UTF_8);
    }

    /** Returns its tables, or refuses one that is damaged or newer. */
    public static Table read(Path file) {
        String text = new String(SmallFile.read(file, ConfigFile.MAX_BYTES, "state"), UTF_8);
        if (!text.endsWith(END)) {
            throw new InputException(file.toString(), "it was cut short", "check the disk");
        }
        Table all =
                ConfigFile.parse(
                        text, file.toString(), requireNonNull(file.toAbsolutePath().getParent()));
        if (all.get(ConfigFile.FORMAT) > VERSION) {
            throw all.error(ConfigFile.FORMAT, "a newer myogate wrote it", "upgrade myogate");
        }
        return all.without(ConfigFile.FORMAT.name());
    }
}
