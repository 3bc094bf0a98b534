package dev.myogate.runtime.gateway;

import dev.myogate.runtime.catalog.SourcePlan;
import dev.myogate.runtime.config.Choices;
import dev.myogate.runtime.config.Choices.MadeChoices;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.files.Draft;
import dev.myogate.runtime.gateway.CommandRefused.Obstacle;
import dev.myogate.runtime.pipeline.ModelCost;
import dev.myogate.runtime.pipeline.Plan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A config with the page's choices over it, and their file. Its owner guards it. */
final class KeptChoices {
    /** For a config that has no sensor yet. */
    static final double USUAL_RATE_HZ = 1000;

    private final @Nullable Path folder;
    private Config base;

    KeptChoices(Config base, @Nullable Path folder) {
        this.base = base;
        this.folder = folder;
    }

    Config base() {
        return base;
    }

    void rebase(Config other) {
        base = other;
    }

    Config configOf(Choices choices) {
        return configOf(choices, base);
    }

    Config configOf(Choices choices, Config under) {
        return choices.layOver(under, folder == null ? Path.of("") : folder);
    }

    /** Returns the config of some choices, if it passes every check that needs no sensor. */
    Config checked(Choices choices) {
        Config config = configOf(choices);
        SourcePlan source = config.source();
        if (source != null) {
            Plan plan = config.livePlan(source.likelyRateHz());
            if (source.statedChannels() > 0 && config.surroundings().triggers().isEmpty()) {
                plan.requireChannels(source.statedChannels());
            }
            ModelCost.requireAffordable(plan, Math.max(1, source.statedChannels()));
        }
        return config;
    }

    /** Returns null if there is no file, and refuses a damaged one. */
    @Nullable MadeChoices read() {
        Path file = folder == null ? null : folder.resolve(Choices.FILE);
        return (file == null || !Files.exists(file)) ? null : MadeChoices.read(file);
    }

    /** Returns once they would survive a power cut. Without a folder it does nothing. */
    void store(Choices choices) {
        try {
            if (folder != null) {
                Draft.store(folder.resolve(Choices.FILE), MadeChoices.of(choices, base).encode());
            }
        } catch (IOException e) {
            throw new CommandRefused(
                    Obstacle.DISK,
                    "the choice could not be stored, so nothing has changed; check the disk");
        }
    }

    /** Returns them with one fewer of those that could keep a run from starting; or the same. */
    static Choices fewer(Choices choices) {
        if (!choices.model().isEmpty()) {
            return choices.withModel("");
        }
        return choices.profile().isEmpty() ? choices : choices.withProfile("");
    }
}
