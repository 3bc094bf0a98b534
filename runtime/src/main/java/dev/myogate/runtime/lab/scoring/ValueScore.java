package dev.myogate.runtime.lab.scoring;

import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.stream.FrameReader;
import dev.myogate.runtime.config.Config;
import dev.myogate.runtime.event.EventKind;
import dev.myogate.runtime.event.EventSlot;
import dev.myogate.runtime.files.CsvTable;
import dev.myogate.runtime.learn.ControlAxis;
import dev.myogate.runtime.learn.CueSpan;
import dev.myogate.runtime.learn.Example;
import dev.myogate.runtime.learn.Movements;
import dev.myogate.runtime.learn.Movements.Movement;
import dev.myogate.runtime.pipeline.Observer;
import dev.myogate.runtime.pipeline.Pipeline;
import dev.myogate.runtime.pipeline.Plan;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * How a regressor's values follow cues. The truth is 1 or -1 from half a window after a movement
 * starts to the end of its cue, and 0 elsewhere. Its edges are left out: that half window, and the
 * time in which the person may not yet have let go.
 */
public final class ValueScore {
    public static final List<String> COLUMNS = List.of("r2", "leak", "drift");

    private static final double STEP_SECONDS = 0.05;

    private final Map<String, AxisSums> axes = new LinkedHashMap<>();

    private static final class AxisSums {
        final DoubleSummaryStatistics truths = new DoubleSummaryStatistics(),
                squares = new DoubleSummaryStatistics(),
                errors = new DoubleSummaryStatistics();
        final DoubleSummaryStatistics leaks = new DoubleSummaryStatistics(),
                drifts = new DoubleSummaryStatistics();

        List<Object> values() {
            double variance = squares.getAverage() - truths.getAverage() * truths.getAverage();
            return List.of(1 - errors.getAverage() / variance, mean(leaks), mean(drifts));
        }

        private static double mean(DoubleSummaryStatistics values) {
            return values.getCount() == 0 ? Double.NaN : values.getAverage();
        }
    }

    /** Returns whether a config's model is a regressor, at an example's rate. */
    public static boolean suits(Config config, Example example) {
        try (FrameReader frames = example.opener().get().frames()) {
            return requireNonNull(config.plan(frames.format().rateHz()).detection()).task()
                    instanceof Plan.Values;
        }
    }

    public void add(Config config, Example example) {
        Map<String, NavigableMap<Double, Double>> levels = new HashMap<>();
        try (FrameReader frames = example.opener().get().frames()) {
            Plan plan = config.plan(frames.format().rateHz());
            Pipeline pipeline =
                    new Pipeline(
                            plan,
                            frames.format(),
                            new Observer() {
                                @Override
                                public void event(EventSlot event) {
                                    if (event.kind() == EventKind.VALUE) {
                                        levels.computeIfAbsent(
                                                        event.label(), name -> new TreeMap<>())
                                                .put(
                                                        event.decided() / plan.rateHz(),
                                                        event.value());
                                    }
                                }
                            });
            pipeline.runThrough(frames);
            score(
                    plan,
                    new Movements(plan, example).all(),
                    levels,
                    pipeline.position() / plan.rateHz());
        }
    }

    private void score(
            Plan plan,
            List<Movement> movements,
            Map<String, NavigableMap<Double, Double>> levels,
            double seconds) {
        List<String> names = ((Plan.Values) requireNonNull(plan.detection()).task()).names();
        List<ControlAxis> all = ControlAxis.of(names, "detector.values");
        double rise = requireNonNull(plan.features()).set().window() / plan.rateHz() / 2;
        NavigableMap<Double, Movement> byStart = new TreeMap<>();
        movements.forEach(movement -> byStart.put(movement.start(), movement));
        for (int step = 0; step * STEP_SECONDS < seconds; step++) {
            double time = step * STEP_SECONDS;
            Map.Entry<Double, Movement> latest = byStart.floorEntry(time);
            CueSpan cue = latest == null ? null : latest.getValue().cue();
            String gesture = "";
            if (latest != null && cue != null && time < cue.offset() + CueSpan.LATE_SECONDS) {
                if (time < latest.getKey() + rise || time > cue.offset()) {
                    continue;
                }
                gesture = cue.label();
            }
            for (int i = 0; i < names.size(); i++) {
                Map.Entry<Double, Double> level =
                        levels.getOrDefault(names.get(i), Collections.emptyNavigableMap())
                                .floorEntry(time);
                count(
                        axes.computeIfAbsent(names.get(i), name -> new AxisSums()),
                        all.get(i).direction(gesture),
                        level == null ? 0 : level.getValue(),
                        gesture,
                        all);
            }
        }
    }

    private static void count(
            AxisSums sums, int truth, double level, String gesture, List<ControlAxis> all) {
        sums.truths.accept(truth);
        sums.squares.accept(truth * truth);
        sums.errors.accept((level - truth) * (level - truth));
        if (gesture.isEmpty()) {
            sums.drifts.accept(Math.abs(level));
        } else if (truth == 0 && all.stream().anyMatch(axis -> axis.direction(gesture) != 0)) {
            sums.leaks.accept(Math.abs(level));
        }
    }

    /** Returns a row for each value: R², and its mean size along another axis and at rest. */
    public CsvTable table() {
        CsvTable table = new CsvTable().row("value", COLUMNS);
        axes.forEach((name, sums) -> table.row(name, sums.values()));
        return table;
    }
}
