package dev.myogate.runtime.learn;

import dev.myogate.models.learn.Training;
import dev.myogate.models.statistics.Confusion;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** A new model, with the settings that a search found best and how they did. */
public final class FittedModel {
    private final Training.Choice choice;
    private final byte[] file;

    public FittedModel(Training training, Map<String, String> metadata, DoubleConsumer progress) {
        choice = training.search(progress);
        file = training.fit(choice.settings(), metadata);
    }

    public byte[] file() {
        return file;
    }

    /** Returns how it did on recordings that were left out, or null if none could be. */
    public @Nullable Confusion validation() {
        return choice.byFold().isEmpty() ? null : Confusion.sum(choice.byFold());
    }

    public String summary() {
        Confusion validation = validation();
        return validation == null
                ? choice.settings()
                        + "; not cross-validated, which needs each class in two recordings or more"
                : String.format(
                        Locale.ROOT,
                        "%s; cross-validated accuracy %.1f%% and mean recall %.1f%%, over %d folds of whole recordings",
                        choice.settings(),
                        100 * validation.accuracy(),
                        100 * validation.meanRecall(),
                        choice.byFold().size());
    }
}
