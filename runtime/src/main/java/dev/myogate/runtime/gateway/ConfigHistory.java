package dev.myogate.runtime.gateway;

import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.pipeline.ModelCost;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.record.SessionFolder;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** The configs of one run: the one that it began with, and those that it was given later. */
final class ConfigHistory {
    private final String run;
    private final @Nullable SessionFolder folder;
    private final Config first;
    private volatile Config latest;
    private int reloads;

    ConfigHistory(Config first, String run, @Nullable SessionFolder folder) {
        this.first = first;
        this.run = run;
        this.folder = folder;
        latest = first;
    }

    Config latest() {
        return latest;
    }

    /** Gives a stream another config and stores that; or throws why not, and changes nothing. */
    synchronized void take(UnaryOperator<Config> change, Path origin, LiveStream stream) {
        Config config = change.apply(latest);
        if (!config.surroundings().tables().equals(first.surroundings().tables())) {
            throw new InputException(
                    origin.toString(),
                    "the source, triggers, study, clock, recording, page, outputs and [safety] cannot change during a run",
                    "undo that change, or restart the gateway");
        }
        stream.reload(
                rateHz -> {
                    Plan plan = config.livePlan(rateHz);
                    ModelCost.requireAffordable(plan, stream.format().width());
                    if (plan.detection() != null && !plan.detection().assumed().isEmpty()) {
                        Logger.info("{}", plan.detection().assumed());
                    }
                    return plan;
                },
                reloads + 1);
        latest = config;
        Logger.info(
                "{}: accepted as reload {}, which takes over once it has settled",
                origin,
                ++reloads);
        if (folder != null) {
            folder.keepReload(config.toSessionToml(run), reloads);
        }
    }

    void close() {
        if (folder != null) {
            folder.close();
        }
    }
}
