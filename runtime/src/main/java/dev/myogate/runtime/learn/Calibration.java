package dev.myogate.runtime.learn;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import dev.myogate.models.learn.Algorithm;
import dev.myogate.models.model.ModelException;
import dev.myogate.models.statistics.Confusion;
import dev.myogate.runtime.config.Recipe;
import dev.myogate.runtime.files.OutputFiles;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A calibration beside a running gateway. One thread runs it, and any other may follow it. */
public final class Calibration {
    private final List<Cue> cues;
    private final Recipe recipe;
    private final StreamFormat format;
    private final Path parent;
    private volatile String message = "Get ready";
    private volatile boolean underWay = true;
    private volatile boolean cancelled;
    private volatile @Nullable Path model;

    /** Its files will go into a new folder in {@code parent}. */
    public Calibration(List<Cue> cues, Recipe recipe, StreamFormat format, Path parent) {
        this.cues = cues;
        this.recipe = recipe;
        this.format = format;
        this.parent = parent;
    }

    /** Runs to the end. {@code listener} feeds a sink until a condition holds. */
    public void run(BiConsumer<SampleSink, BooleanSupplier> listener) {
        try {
            recipe.plan(format.rateHz()).requireChannels(format.width());
            Path folder = OutputFiles.createNumberedFolder(parent.resolve("calibration"));
            Takes takes = new Takes(cues, format, folder, text -> message = text);
            listener.accept(takes, () -> cancelled || takes.isDone());
            message = takes.isDone() ? "Done: relax" : "Cancelled";
            if (takes.isDone()) {
                fit(folder);
            }
        } catch (InputException e) {
            message = e.place() + ": " + e.getMessage() + "; " + e.remedy();
        } catch (ModelException | UncheckedIOException | OutOfMemoryError e) {
            message = "It failed: " + e.getMessage();
        } catch (RuntimeException | Error e) {
            message = "It failed through a fault in myogate, which is in the log";
            throw e;
        } finally {
            underWay = false;
        }
    }

    private void fit(Path folder) {
        FittedModel fitted =
                PersonalModel.fit(recipe, Algorithm.LDA, folder, format.rateHz(), share -> {});
        Path file = folder.resolve("personal.onnx").toAbsolutePath();
        OutputFiles.replace(file, fitted.file());
        Confusion validation = requireNonNull(fitted.validation());
        message =
                String.format(
                                Locale.ROOT,
                                "Cross-validated accuracy is %.0f%%. ",
                                100 * validation.accuracy())
                        + PersonalModel.doubts(validation).stream()
                                .map(doubt -> doubt + ". ")
                                .collect(Collectors.joining())
                        + "To keep it after a restart, set detector.model to "
                        + file;
        model = file;
    }

    /** Returns the stages and features that its model is fitted behind. */
    public Recipe recipe() {
        return recipe;
    }

    public void cancel() {
        cancelled = true;
    }

    public boolean isUnderWay() {
        return underWay;
    }

    /** Returns the cue to follow, or how it ended. */
    public String message() {
        return message;
    }

    /** Returns null unless it has ended well. */
    public @Nullable Path model() {
        return model;
    }
}
