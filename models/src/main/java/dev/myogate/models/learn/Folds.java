package dev.myogate.models.learn;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Deals whole recordings into folds, so that no window is tested beside one that overlaps it. */
public final class Folds {
    private static final int COUNT = 5;

    private final Map<Integer, Integer> foldOf = new HashMap<>();
    private final int count;

    /** Spreads each class evenly. There are no folds unless each is in two recordings or more. */
    public Folds(Dataset data, long seed) {
        Map<Integer, BitSet> labelsOf = new TreeMap<>();
        data.rows()
                .forEach(
                        row ->
                                labelsOf.computeIfAbsent(row.recording, key -> new BitSet())
                                        .set(row.label));
        int[] recordingsWith = new int[data.classes().size()];
        labelsOf.values()
                .forEach(labels -> labels.stream().forEach(label -> recordingsWith[label]++));
        count =
                Arrays.stream(recordingsWith).allMatch(n -> n >= 2)
                        ? Math.min(COUNT, labelsOf.size())
                        : 0;
        if (count == 0) {
            return;
        }
        List<Integer> order = new ArrayList<>(labelsOf.keySet());
        Collections.shuffle(order, new Random(seed));
        int[][] held = new int[count][recordingsWith.length];
        int[] sizes = new int[count];
        for (int recording : order) {
            BitSet labels = requireNonNull(labelsOf.get(recording));
            int rarest =
                    labels.stream()
                            .boxed()
                            .min(Comparator.comparingInt(label -> recordingsWith[label]))
                            .orElseThrow();
            int fold =
                    IntStream.range(0, count)
                            .boxed()
                            .min(
                                    Comparator.<Integer>comparingInt(each -> held[each][rarest])
                                            .thenComparingInt(each -> sizes[each]))
                            .orElseThrow();
            labels.stream().forEach(label -> held[fold][label]++);
            sizes[fold]++;
            foldOf.put(recording, fold);
        }
    }

    public int count() {
        return count;
    }

    public boolean holds(int fold, int recording) {
        return foldOf.getOrDefault(recording, -1) == fold;
    }
}
