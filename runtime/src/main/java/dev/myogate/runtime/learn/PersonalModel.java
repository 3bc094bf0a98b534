package dev.myogate.runtime.learn;

import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.models.learn.Algorithm;
import dev.myogate.models.learn.Training;
import dev.myogate.runtime.config.ModelFile;
import dev.myogate.runtime.config.Recipe;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleConsumer;

/** Fits a gesture model to stored {@link Takes}, just as {@code train} does on their index. */
public final class PersonalModel {
    private PersonalModel() {}

    public static FittedModel fit(Algorithm algorithm, Path folder, DoubleConsumer progress) {
        LabelledIndex takes = takes(folder);
        LabelledWindows windows =
                new LabelledWindows(
                        RecipeChoice.of(folder.resolve(Takes.INDEX), takes),
                        takes.examples(),
                        folder.toString(),
                        1,
                        share -> {});
        return new FittedModel(
                new Training(algorithm, windows.rows(), 1), windows.metadata(), progress);
    }

    public static byte[] fitAxes(List<ControlAxis> axes, Path folder) {
        LabelledIndex takes = takes(folder);
        Recipe recipe = RecipeChoice.of(folder.resolve(Takes.INDEX), takes);
        LabelledWindows windows =
                new LabelledWindows(recipe, takes.examples(), folder.toString(), 1, share -> {});
        return new AxisModel(recipe, takes.examples(), windows, axes, 1).fit();
    }

    public static AdaptedModel adapt(ModelFile old, Path folder) {
        return new AdaptedModel(old, takes(folder).examples(), folder.toString());
    }

    private static LabelledIndex takes(Path folder) {
        return LabelledIndex.read(folder.resolve(Takes.INDEX), ReadOptions.of(Double.NaN));
    }
}
