package dev.myogate.runtime.cli;

import static dev.myogate.kernels.dsp.PlainNumber.plain;

import dev.myogate.kernels.dsp.FixedStage;
import dev.myogate.kernels.features.FeatureSet;
import dev.myogate.runtime.pipeline.Arithmetic;
import dev.myogate.runtime.pipeline.ModelCost;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.pipeline.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Explains a plan: the way to the signal and the way to a decision, each with its delays. */
final class PlanReport {
    private final Plan plan;
    private final List<String> lines = new ArrayList<>();

    private PlanReport(Plan plan) {
        this.plan = plan;
    }

    static List<String> lines(String source, Plan plan) {
        PlanReport report = new PlanReport(plan);
        report.lines.add(
                "source: "
                        + source
                        + ", "
                        + plain(plan.rateHz())
                        + " Hz; gaps up to "
                        + Plural.count(plan.maxGap(), "sample")
                        + " are bridged");
        report.stages("signal", plan.output());
        report.row("total", "", plan.signalDelay(), "");
        Plan.Features features = plan.features();
        if (features != null) {
            report.decision(features, plan.detection());
        }
        Plan.Detection detection = plan.detection();
        if (detection != null) {
            report.lines.add("");
            report.lines.add(
                    String.format(
                            Locale.ROOT,
                            "model: %d multiplies a row, which take %.3f ms here",
                            detection.classifier().multiplies(),
                            1000 * ModelCost.secondsARow(detection.classifier())));
            if (!detection.assumed().isEmpty()) {
                report.lines.add(detection.assumed());
            }
        }
        return report.lines;
    }

    /** Lists a path's stages, and returns its delay in samples. */
    private double stages(String title, @Nullable Step last) {
        lines.add("");
        lines.add(String.format(Locale.ROOT, "%-18s%-11s%10s", title, "arithmetic", "delay"));
        for (Step step : Step.path(last)) {
            String settings =
                    new TreeMap<>(step.settings())
                            .entrySet().stream()
                                    .filter(entry -> !entry.getKey().equals("type"))
                                    .map(entry -> entry.getKey() + " " + brief(entry.getValue()))
                                    .collect(Collectors.joining(", "));
            row(
                    step.type(),
                    (step.stage() instanceof FixedStage ? plan.arithmetic() : Arithmetic.FLOAT)
                            .key(),
                    step.stage().delay() + step.stage().lookAhead(),
                    step.stage().lookAhead() == 0
                            ? settings
                            : "looks "
                                    + Plural.count(step.stage().lookAhead(), "sample")
                                    + " ahead"
                                    + (settings.isEmpty() ? "" : "; " + settings));
        }
        return Step.delayTo(last) + Step.lookAheadTo(last);
    }

    private static Object brief(Object value) {
        return value instanceof List<?> list ? "(" + list.size() + ")" : value;
    }

    private void decision(Plan.Features features, Plan.@Nullable Detection detection) {
        FeatureSet set = features.set();
        double total = stages(detection == null ? "features" : "onset decision", features.input());
        // Half a window to fill, and on average half a step to wait for the next row.
        double windowing = (set.window() + set.step()) / 2.0;
        row(
                "features",
                "float",
                windowing,
                String.join(", ", set.keys())
                        + "; "
                        + Plural.count(set.window(), "sample")
                        + " every "
                        + set.step());
        total += windowing;
        if (detection != null) {
            int voting =
                    (detection.task() instanceof Plan.Gestures gestures
                                    && gestures.acceptance() == null)
                            ? gestures.votes() / 2
                            : 0;
            double holding = (voting + detection.minOnRows() - 1.0) * set.step();
            row(
                    "detector",
                    "float",
                    holding,
                    detection.model()
                            + "; "
                            + Plural.count(voting + detection.minOnRows(), "row")
                            + " at "
                            + plain(
                                    detection.task() instanceof Plan.Values values
                                            ? values.restBelow()
                                            : detection.onThreshold())
                            + " or more");
            total += holding;
        }
        row(
                "total",
                "",
                total,
                detection == null
                        ? ""
                        : "and the time that the muscle takes to stand out from rest");
    }

    private void row(String name, String arithmetic, double samples, String detail) {
        lines.add(
                String.format(
                                Locale.ROOT,
                                "  %-16s%-11s%7.1f ms  %s",
                                name,
                                arithmetic,
                                1000 * samples / plan.rateHz(),
                                detail)
                        .stripTrailing());
    }
}
