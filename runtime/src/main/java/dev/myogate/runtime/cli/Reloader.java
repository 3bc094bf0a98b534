package dev.myogate.runtime.cli;

import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.gateway.Gateway;
import java.nio.file.Path;
import java.util.function.ObjIntConsumer;
import org.tinylog.Logger;

/** Gives a running gateway another pipeline. Whatever goes wrong, the gateway keeps what it has. */
final class Reloader {
    private final Gateway gateway;
    private final Config first;
    private final ObjIntConsumer<Config> keeper;
    private Config latest;
    private int count;

    /** The {@code keeper} stores each config that was taken, by its number. */
    Reloader(Gateway gateway, Config first, ObjIntConsumer<Config> keeper) {
        this.gateway = gateway;
        this.first = first;
        this.keeper = keeper;
        latest = first;
    }

    synchronized void reload(Path file) {
        try {
            Config config = Config.load(file);
            if (!config.surroundings().tables().equals(first.surroundings().tables())) {
                throw new InputException(
                        file.toString(),
                        "the source, recording, page and outputs cannot change during a run",
                        "undo that change, or restart the gateway");
            }
            take(config, file);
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

    /** Changes the detector's model alone, or throws why not. */
    synchronized void adopt(Path model) {
        take(latest.detectingWith(model), model);
    }

    private void take(Config config, Path origin) {
        gateway.reload(config::livePlan, count + 1);
        latest = config;
        Logger.info(
                "{}: accepted as reload {}, which takes over once it has settled", origin, ++count);
        keeper.accept(config, count);
    }
}
