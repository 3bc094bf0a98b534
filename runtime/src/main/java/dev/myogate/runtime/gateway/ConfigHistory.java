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
    /**
     * The config that was last taken.
     *
     * @param number 0 for the first
     * @param before the config whose pipeline is heard until this one's takes over
     */
    private record Latest(Config config, Plan plan, int number, Config before) {}

    private final String run;
    private final @Nullable SessionFolder folder;
    private final Config first;
    private volatile Latest latest;

    ConfigHistory(Config first, Plan plan, String run, @Nullable SessionFolder folder) {
        this.first = first;
        this.run = run;
        this.folder = folder;
        latest = new Latest(first, plan, 0, first);
    }

    Config latest() {
        return latest.config();
    }

    InUse inUse(@Nullable LiveStream stream) {
        Latest known = latest;
        return InUse.of(
                known.config(),
                known.plan(),
                heard(known, stream),
                folder == null ? null : folder.path());
    }

    private static Config heard(Latest known, @Nullable LiveStream stream) {
        return (stream == null || stream.reloadInForce() >= known.number())
                ? known.config()
                : known.before();
    }

    /** Gives a stream another config and stores that; or throws why not, and changes nothing. */
    synchronized void take(UnaryOperator<Config> change, Path origin, LiveStream stream) {
        Config config = change.apply(latest());
        if (!config.surroundings().tables().equals(first.surroundings().tables())) {
            throw new InputException(
                    origin.toString(),
                    "the source, triggers, study, clock, recording, page, outputs and [safety] cannot change during a run",
                    "undo that change, or restart the gateway");
        }
        Plan plan = config.livePlan(stream.format().rateHz());
        ModelCost.requireAffordable(plan, stream.format().width());
        if (plan.detection() != null && !plan.detection().assumed().isEmpty()) {
            Logger.info("{}", plan.detection().assumed());
        }
        int number = latest.number() + 1;
        stream.reload(rateHz -> plan, number);
        latest = new Latest(config, plan, number, heard(latest, stream));
        Logger.info(
                "{}: accepted as reload {}, which takes over once it has settled", origin, number);
        if (folder != null) {
            folder.keepReload(config.toSessionToml(run), number);
        }
    }

    void close() {
        if (folder != null) {
            folder.close();
        }
    }
}
