package dev.myogate.runtime.learn;

import dev.myogate.models.learn.Clusters;
import dev.myogate.models.learn.Dataset;
import dev.myogate.runtime.learn.Movements.Movement;
import java.util.ArrayList;
import java.util.List;

/**
 * Labels the windows of unedited recordings. A gesture runs from the start of its movement until
 * the signal stops looking like it. Its first 0.4 s are a phase of their own, and so is its
 * release, which means rest. Windows on an edge are left out.
 */
final class CuedLabels {
    private static final int STEADY = 0, RISING = 1, LEFT_OUT = -1;

    private static final double EDGE_BEFORE_SECONDS = 0.1;
    private static final double EDGE_AFTER_SECONDS = 0.05;
    private static final double RISING_SECONDS = 0.4;

    /** The last windows of a hold already have some of the release in them. */
    private static final int EDGE_WINDOWS = 3;

    /** After a hold, this many times the resting level is a release. */
    private static final double STIRRING = 1.5;

    /** One window. A recording is cut into stretches at its cues, for cross-validation. */
    private static final class LabelledRow {
        final double[] features;
        final boolean stirring;
        int label;
        int phase = STEADY;
        int stretch;

        /** The gesture whose cue has just ended; negative if its label is certain. */
        int released = -1;

        LabelledRow(double[] features, boolean stirring, int label, int stretch) {
            this.features = features;
            this.stirring = stirring;
            this.label = label;
            this.stretch = stretch;
        }
    }

    private final List<String> classes;
    private final int rest;
    private final List<LabelledRow> rows = new ArrayList<>();
    private int stretches;

    CuedLabels(List<String> classes) {
        this.classes = classes;
        rest = classes.indexOf(Cue.REST);
    }

    int size() {
        return rows.size();
    }

    /** Takes a recording's rows of features, one for each of its windows. */
    void add(List<double[]> features, Movements movements) {
        int first = rows.size();
        for (int i = 0; i < features.size(); i++) {
            rows.add(
                    new LabelledRow(
                            features.get(i),
                            movements.levels[i] > STIRRING * movements.restLevel,
                            rest,
                            stretches));
        }
        List<LabelledRow> own = rows.subList(first, rows.size());
        for (Movement movement : movements.all()) {
            label(own, movements, movement, ++stretches);
        }
        stretches++;
    }

    private void label(List<LabelledRow> own, Movements movements, Movement movement, int stretch) {
        int gesture = classes.indexOf(movement.cue().label());
        double held = movement.start() + EDGE_AFTER_SECONDS, offset = movement.cue().offset();
        int end = movements.after(offset + CueSpan.RELEASE_SECONDS);
        for (int i = movements.after(movement.start() - EDGE_BEFORE_SECONDS); i < end; i++) {
            LabelledRow row = own.get(i);
            // The allowance keeps a window that ends just then from falling on either side.
            double time = movements.ends[i] - 1e-6;
            row.stretch = stretch;
            row.label = time <= held ? LEFT_OUT : gesture;
            row.phase = time <= held + RISING_SECONDS ? RISING : STEADY;
            row.released = time > offset ? gesture : -1;
        }
    }

    /** Adds the windows to an empty dataset, with the help of a spare one. */
    void addTo(Dataset data, Dataset spare) {
        rows.stream().filter(row -> row.released < 0).forEach(row -> addTo(spare, row));
        List<LabelledRow> open = rows.stream().filter(row -> row.released >= 0).toList();
        if (spare.size() > 0) {
            settle(
                    open,
                    Clusters.nearestClasses(
                            spare, open.stream().map(row -> row.features).toList()));
        }
        rows.forEach(row -> addTo(data, row));
    }

    private void settle(List<LabelledRow> open, int[] nearest) {
        for (int from = 0, to = 0; from < open.size(); from = to) {
            int stretch = open.get(from).stretch, gesture = open.get(from).released, letGo = from;
            while (to < open.size() && open.get(to).stretch == stretch) {
                letGo += (letGo == to && nearest[to] == gesture) ? 1 : 0;
                to++;
            }
            for (int i = from; i < to; i++) {
                LabelledRow row = open.get(i);
                boolean releasing = i >= letGo && (row.stirring || nearest[i] != rest);
                row.label = i >= letGo ? rest : i < letGo - EDGE_WINDOWS ? gesture : LEFT_OUT;
                row.phase = releasing ? -1 - gesture : STEADY;
            }
        }
    }

    private static void addTo(Dataset data, LabelledRow row) {
        if (row.label != LEFT_OUT) {
            data.add(row.features, row.label, row.phase, row.stretch);
        }
    }
}
