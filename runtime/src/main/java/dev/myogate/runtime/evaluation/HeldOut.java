package dev.myogate.runtime.evaluation;

import dev.myogate.drivers.InputException;
import dev.myogate.models.train.Algorithm;
import dev.myogate.models.train.Dataset;
import dev.myogate.models.train.Folds;
import dev.myogate.models.train.Training;
import dev.myogate.runtime.config.ModelFile;
import dev.myogate.runtime.training.Fitted;
import dev.myogate.runtime.training.Windows;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Nested cross-validation: a fold's model is searched for and fitted without its recordings. */
final class HeldOut {
    private HeldOut() {}

    /** Hands over each fold's model, with the recordings that it has not seen. */
    static void forEachFold(
            Windows windows,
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
            Fitted fitted =
                    new Fitted(
                            new Training(algorithm, others, seed),
                            windows.metadata(Map.of()),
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
