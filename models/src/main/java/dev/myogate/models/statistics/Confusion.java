package dev.myogate.models.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** How often each true class was taken for each class. A share of nothing is NaN. */
public final class Confusion {
    private final List<String> classes;
    private final long[][] counts;

    public Confusion(List<String> classes) {
        this.classes = classes;
        counts = new long[classes.size()][classes.size()];
    }

    public static Confusion sum(List<Confusion> parts) {
        Confusion sum = new Confusion(parts.get(0).classes);
        for (Confusion part : parts) {
            for (int truth = 0; truth < sum.counts.length; truth++) {
                for (int taken = 0; taken < sum.counts.length; taken++) {
                    sum.counts[truth][taken] += part.counts[truth][taken];
                }
            }
        }
        return sum;
    }

    public void add(int truth, int taken) {
        counts[truth][taken]++;
    }

    public List<String> classes() {
        return classes;
    }

    public long count(int truth, int taken) {
        return counts[truth][taken];
    }

    public long support(int truth) {
        return Arrays.stream(counts[truth]).sum();
    }

    private long takenFor(int label) {
        return Arrays.stream(counts).mapToLong(row -> row[label]).sum();
    }

    public double accuracy() {
        return (double) labels().mapToLong(label -> counts[label][label]).sum()
                / labels().mapToLong(this::support).sum();
    }

    public double precision(int label) {
        return (double) counts[label][label] / takenFor(label);
    }

    public double recall(int label) {
        return (double) counts[label][label] / support(label);
    }

    public double f1(int label) {
        return 2.0 * counts[label][label] / (support(label) + takenFor(label));
    }

    /** Returns the mean recall of the classes that occur, so that a rare one counts as much. */
    public double meanRecall() {
        return labels().filter(label -> support(label) > 0)
                .mapToDouble(this::recall)
                .average()
                .orElse(Double.NaN);
    }

    private IntStream labels() {
        return IntStream.range(0, counts.length);
    }
}
