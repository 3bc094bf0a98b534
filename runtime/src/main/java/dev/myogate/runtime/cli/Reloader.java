package dev.myogate.runtime.cli;

import dev.myogate.drivers.InputException;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.live.Gateway;
import java.nio.file.Path;
import java.util.function.ObjIntConsumer;
import org.tinylog.Logger;

/** Reads a running gateway's config again. Whatever goes wrong, the gateway keeps what it has. */
final class Reloader {
    private final Path file;
    private final Config first;
    private final ObjIntConsumer<Config> keeper;
    private int count;

    /** The {@code keeper} stores each config that was taken, by its number. */
    Reloader(Path file, Config first, ObjIntConsumer<Config> keeper) {
        this.file = file;
        this.first = first;
        this.keeper = keeper;
    }

    synchronized void reload(Gateway gateway) {
        try {
            Config config = Config.load(file);
            if (!config.acquiresLike(first)) {
                throw new InputException(
                        file.toString(),
                        "[source] and [recording] cannot change during a run",
                        "undo that change, or restart the gateway");
            }
            gateway.reload(config::plan, count + 1);
            Logger.info(
                    "{}: accepted as reload {}, which takes over once it has settled",
                    file,
                    ++count);
            keeper.accept(config, count);
        } catch (InputException e) {
            Logger.warn(
                    "not reloaded, and running as before: {}\n  fix: {}",
                    InputException.printable(e.place() + ": " + e.getMessage()),
                    InputException.printable(e.remedy()));
        } catch (OutOfMemoryError e) {
            Logger.warn(
                    "not reloaded, and running as before: memory is too short for both pipelines\n  fix: restart the gateway");
        }
    }
}
