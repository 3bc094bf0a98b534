package dev.myogate.runtime.lab.scoring;

import static dev.myogate.drivers.support.InputException.quote;
import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.stream.FrameReader;
import dev.myogate.drivers.support.InputException;
import dev.myogate.models.statistics.Confusion;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.files.CsvTable;
import dev.myogate.runtime.learn.Example;
import dev.myogate.runtime.pipeline.Observer;
import dev.myogate.runtime.pipeline.Pipeline;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.settings.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How a gesture model does: each window by itself, and what rejection and voting let through. */
public final class GestureScore {
    private @Nullable Confusion confusion;
    private long windows;
    private long right;
    private long wrong;

    public void add(Config config, Example example) {
        try (FrameReader frames = example.opener().get().frames()) {
            Plan plan = config.plan(frames.format().rateHz());
            Plan.Detection detection = requireNonNull(plan.detection());
            Plan.Gestures gestures = gesturesOf(detection);
            List<String> classes = detection.classifier().classes();
            int truth = classes.indexOf(example.gesture());
            if (truth < 0) {
                throw new InputException(
                        example.name(),
                        detection.model() + " has no class " + quote(example.gesture()),
                        Spelling.remedy(example.gesture(), classes));
            }
            confusion = confusion == null ? new Confusion(classes) : confusion;
            new Pipeline(
                            plan,
                            frames.format(),
                            new DecisionCounter(confusion, truth, gestures.restClass()))
                    .runThrough(frames);
        }
    }

    static Plan.Gestures gesturesOf(Plan.Detection detection) {
        if (detection.task() instanceof Plan.Gestures gestures) {
            return gestures;
        }
        throw new InputException(
                detection.model(),
                (detection.task() instanceof Plan.Values
                                ? "it gives values"
                                : "it detects activations")
                        + ", and the index lists gestures",
                "list activations in a labels.csv beside the index, or give a gesture model");
    }

    public Confusion confusion() {
        return requireNonNull(confusion);
    }

    public String summary() {
        return String.format(
                Locale.ROOT,
                "%.1f%% of %d windows are right. After rejection and voting, the right class stands %.1f%% of the time, and a wrong gesture %.2f%%",
                100 * confusion().accuracy(),
                windows,
                100.0 * right / windows,
                100.0 * wrong / windows);
    }

    /**
     * Returns a row for each true class, with its windows by the class that they were taken for.
     */
    public static CsvTable table(Confusion confusion) {
        List<String> classes = confusion.classes();
        CsvTable table = new CsvTable().row("label", classes, "precision", "recall", "f1");
        for (int truth : IntStream.range(0, classes.size()).toArray()) {
            table.row(
                    classes.get(truth),
                    IntStream.range(0, classes.size())
                            .mapToObj(taken -> confusion.count(truth, taken))
                            .toList(),
                    100 * confusion.precision(truth),
                    100 * confusion.recall(truth),
                    100 * confusion.f1(truth));
        }
        return table;
    }

    private final class DecisionCounter implements Observer {
        private final Confusion counts;
        private final int truth;
        private final int rest;
        private int standing;

        DecisionCounter(Confusion counts, int truth, int rest) {
            this.counts = counts;
            this.truth = truth;
            this.rest = rest;
            standing = rest;
        }

        @Override
        public void decision(long last, int label, double confidence) {
            counts.add(truth, label);
            windows++;
            right += standing == truth ? 1 : 0;
            wrong += standing != truth && standing != rest ? 1 : 0;
        }

        @Override
        public void event(EventSlot event) {
            if (event.kind() == EventKind.GESTURE) {
                standing = counts.classes().indexOf(event.label());
            }
        }
    }
}
