package dev.myogate.runtime.gateway;

import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.library.Shelf;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.pipeline.Step;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The model and the stages that were last chosen.
 *
 * @param model null without a detector
 */
public record InUse(@Nullable ModelInUse model, PartInUse profile) {
    /**
     * A model or a profile.
     *
     * @param id among the saved ones; empty for any other
     * @param pending whether it has yet to take over
     */
    public record PartInUse(String id, String name, boolean pending) {}

    /**
     * A model, with what it tells apart.
     *
     * @param task activation, gesture or value
     */
    public record ModelInUse(PartInUse part, String task, List<String> classes) {}

    /** Describes the latest config and its plan, beside the config whose pipeline is heard now. */
    public static InUse of(Config latest, Plan plan, Config running, @Nullable Path folder) {
        String stages =
                Step.path(plan.output()).stream().map(Step::type).collect(Collectors.joining(", "));
        PartInUse profile =
                part(Shelf.PROFILES, folder, latest.profileFile(), running.profileFile(), stages);
        Plan.Detection detection = plan.detection();
        if (detection == null) {
            return new InUse(null, profile);
        }
        PartInUse part =
                part(
                        Shelf.MODELS,
                        folder,
                        latest.modelFile(),
                        running.modelFile(),
                        detection.model());
        return new InUse(
                detection.task() instanceof Plan.Values values
                        ? new ModelInUse(part, "value", values.names())
                        : new ModelInUse(
                                part,
                                detection.task() instanceof Plan.Gestures
                                        ? "gesture"
                                        : "activation",
                                detection.classifier().classes()),
                profile);
    }

    private static PartInUse part(
            Shelf shelf,
            @Nullable Path folder,
            @Nullable Path file,
            @Nullable Path running,
            String otherwise) {
        Shelf.SavedFile saved =
                (folder == null || file == null) ? null : shelf.holding(folder, file);
        boolean pending = !Objects.equals(file, running);
        return saved != null
                ? new PartInUse(saved.id(), saved.name(), pending)
                : new PartInUse(
                        "", file == null ? otherwise : String.valueOf(file.getFileName()), pending);
    }
}
