package dev.myogate.runtime.lab.scoring;

import dev.myogate.drivers.support.InputException;
import dev.myogate.models.learn.Algorithm;
import dev.myogate.models.learn.Dataset;
import dev.myogate.models.learn.Folds;
import dev.myogate.models.learn.Training;
import dev.myogate.runtime.config.ModelFile;
import dev.myogate.runtime.learn.FittedModel;
import dev.myogate.runtime.learn.LabelledWindows;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Nested cross-validation: a fold's model is searched for and fitted without its recordings. */
final class HeldOut {
    private HeldOut() {}

    /** Hands over each fold's model, with the recordings that it has not seen. */
    static void forEachFold(
            LabelledWindows windows,
            Algorithm algorithm,
            String origin,
            long seed,
            BiConsumer<ModelFile, IntPredicate> scorer) {
        Folds folds = new Folds(windows.rows(), seed);
        if (folds.count() == 0) {
            throw tooFew(origin);
        }
        for (int fold : IntStream.range(0, folds.count()).toArray()) {
            IntPredicate held = recording -> folds.holds(fold, recording);
            Dataset others = windows.rows().of(held.negate());
            if (IntStream.range(0, others.classes().size())
                    .anyMatch(label -> others.count(label) == 0)) {
                throw tooFew(origin);
            }
            FittedModel fitted =
                    new FittedModel(
                            new Training(algorithm, others, seed),
                            windows.recipeMetadata(),
                            share -> {});
            scorer.accept(ModelFile.read(algorithm.key(), fitted.file()), held);
        }
    }

    private static InputException tooFew(String origin) {
        return new InputException(
                origin,
                "a class is in too few recordings to leave some out",
                "give each class in five recordings or more");
    }
}
