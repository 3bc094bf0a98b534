package dev.myogate.runtime.learn;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.stream.SampleSink;
import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.drivers.support.InputException;
import dev.myogate.models.learn.Algorithm;
import dev.myogate.models.model.ModelException;
import dev.myogate.models.statistics.Confusion;
import dev.myogate.runtime.config.ModelFile;
import dev.myogate.runtime.config.Recipe;
import dev.myogate.runtime.files.OutputFiles;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A calibration, or a quick adaptation, beside a running gateway. One thread runs it, and any other
 * may follow it.
 */
public final class Calibration {
    private final List<Cue> cues;
    private final Recipe recipe;
    private final StreamFormat format;
    private final Path parent;
    private final @Nullable ModelFile old;
    private volatile String message = "Get ready";
    private volatile boolean underWay = true;
    private volatile boolean cancelled;
    private volatile @Nullable Path model;
    private volatile Supplier<Prompt> prompts;

    /** Its files will go into a new folder in {@code parent}. */
    public Calibration(List<Cue> cues, Recipe recipe, StreamFormat format, Path parent) {
        this(cues, recipe, format, parent, null);
    }

    /** Returns one that adapts a model to one cue of each of its gestures. */
    public static Calibration adapting(ModelFile old, StreamFormat format, Path parent) {
        AdaptedModel.requireAdaptable(old);
        return new Calibration(
                Cue.quickProtocol(old.classifier().classes()), Recipe.of(old), format, parent, old);
    }

    private Calibration(
            List<Cue> cues,
            Recipe recipe,
            StreamFormat format,
            Path parent,
            @Nullable ModelFile old) {
        this.old = old;
        this.cues = cues;
        this.recipe = recipe;
        this.format = format;
        this.parent = parent;
        prompts = () -> new Prompt(Prompt.CuePhase.READY, 0, cues.size(), "", message, 0);
    }

    /** Runs to the end. {@code listener} feeds a sink until a condition holds. */
    public void run(BiConsumer<SampleSink, BooleanSupplier> listener) {
        try {

            Path folder = OutputFiles.createNumberedFolder(parent.resolve("calibration"));
            Takes takes = new Takes(cues, recipe, format, folder, text -> message = text);
            prompts = takes::prompt;
            listener.accept(takes, () -> cancelled || takes.isDone());
            message = takes.isDone() ? "Done: relax" : "Cancelled";
            if (takes.isDone()) {
                prompts =
                        () ->
                                new Prompt(
                                        Prompt.CuePhase.FITTING,
                                        cues.size(),
                                        cues.size(),
                                        "",
                                        "Done: relax",
                                        0);
                fit(folder, takes.doubts());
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

    private void fit(Path folder, List<String> doubts) {
        if (old != null) {
            AdaptedModel adapted = PersonalModel.adapt(old, folder);
            offer(folder, adapted.file(), adapted.verdict(), adapted.summary(), doubts);
            return;
        }
        FittedModel fitted = PersonalModel.fit(Algorithm.LDA, folder, share -> {});
        Confusion validation = requireNonNull(fitted.validation());
        offer(
                folder,
                fitted.file(),
                new Verdict(validation),
                String.format(
                        Locale.ROOT,
                        "Cross-validated accuracy is %.0f%%",
                        100 * validation.accuracy()),
                doubts);
    }

    private void offer(
            Path folder, byte[] bytes, Verdict verdict, String summary, List<String> doubts) {
        String text =
                verdict.text()
                        + " "
                        + summary
                        + ". "
                        + doubts.stream()
                                .map(doubt -> "On " + doubt + ". ")
                                .collect(Collectors.joining());
        if (verdict.isUsable()) {
            Path file = folder.resolve("personal.onnx").toAbsolutePath();
            OutputFiles.replace(file, bytes);

            model = file;
        }
        message = text.strip();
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

    /** Returns what to do now, or null once it has ended. */
    public @Nullable Prompt prompt() {
        return underWay ? prompts.get() : null;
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
