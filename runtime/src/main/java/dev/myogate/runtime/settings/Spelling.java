package dev.myogate.runtime.settings;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Finds what a misspelt word was meant to be. */
public final class Spelling {
    private static final int LONGEST_WORD = 64;

    private Spelling() {}

    /** Returns a remedy that names the nearest known word, if one is near, and all the others. */
    public static String remedy(String word, Collection<String> known) {
        String typed =
                word.substring(0, Math.min(word.length(), LONGEST_WORD)).toLowerCase(Locale.ROOT);
        String choices = "hoose from " + String.join(", ", known);
        return known.stream()
                .filter(
                        other ->
                                distance(typed, other) <= Math.max(1, other.length() / 2)
                                        || typed.contains(other)
                                        || (typed.length() > 2 && other.contains(typed)))
                .min(Comparator.comparingInt(other -> distance(typed, other)))
                .map(nearest -> "did you mean \"" + nearest + "\"? C" + choices)
                .orElse("c" + choices);
    }

    /** Counts insertions, deletions, substitutions and swaps of neighbours. */
    private static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replaced = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replaced, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
                if (i > 1
                        && j > 1
                        && a.charAt(i - 1) == b.charAt(j - 2)
                        && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
