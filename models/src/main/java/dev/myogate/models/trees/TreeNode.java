package dev.myogate.models.trees;

import java.util.List;

/** A node of a tree, in the one form to which every file's conventions are brought. */
public sealed interface TreeNode {
    /**
     * Goes left when {@code x[feature] <= threshold}.
     *
     * @param missingLeft where NaN goes
     * @param zeroIsMissing whether zero goes there too
     */
    record Split(
            int feature,
            double threshold,
            int left,
            int right,
            boolean missingLeft,
            boolean zeroIsMissing)
            implements TreeNode {
        /** Returns the threshold that turns {@code x < bound} into {@code x <= threshold}. */
        public static double below(double bound) {
            return Math.nextDown(bound);
        }
    }

    /** Adds weights to some of the sums. */
    record Leaf(List<Weight> weights) implements TreeNode {
        public static Leaf of(int target, double value) {
            return new Leaf(List.of(new Weight(target, value)));
        }
    }

    /** What a leaf adds to one sum. */
    record Weight(int target, double value) {}
}
