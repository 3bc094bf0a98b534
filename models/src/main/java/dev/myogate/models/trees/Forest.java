package dev.myogate.models.trees;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Trees whose leaves are summed. One thread; no allocation.
 *
 * <p>Four trees are walked side by side without a branch, so that neither a mispredicted split nor
 * the wait for a node holds the others up. For that, a leaf is a split that always leads to itself.
 */
public final class Forest {
    private static final int LANES = 4;
    private static final byte MISSING_LEFT = 1, ZERO_IS_MISSING = 2;

    private final int width;
    private final int targets;
    private final int[] roots;
    private final int[] depths;
    private final int[] features;
    private final int[] lefts;
    private final double[] thresholds;
    private final byte[] flags;

    /** A node's weights run from its own entry here to the next node's. */
    private final int[] weightStarts;

    private final int[] weightTargets;
    private final double[] weightValues;
    private final boolean zeroMatters;

    Forest(List<TreeNode> nodes, int[] roots, int[] depths, int width, int targets) {
        this.roots = roots;
        this.depths = depths;
        this.width = width;
        this.targets = targets;
        features = new int[nodes.size()];
        lefts = new int[nodes.size()];
        thresholds = new double[nodes.size()];
        flags = new byte[nodes.size()];
        weightStarts = new int[nodes.size() + 1];
        List<TreeNode.Weight> weights = new ArrayList<>();
        for (int n = 0; n < nodes.size(); n++) {
            if (nodes.get(n) instanceof TreeNode.Split split) {
                features[n] = split.feature();
                lefts[n] = split.left();
                // Adding zero turns -0 into 0, which the test of a sign needs.
                thresholds[n] = split.threshold() + 0.0;
                flags[n] =
                        (byte)
                                ((split.missingLeft() ? MISSING_LEFT : 0)
                                        | (split.zeroIsMissing() ? ZERO_IS_MISSING : 0));
            } else if (nodes.get(n) instanceof TreeNode.Leaf leaf) {
                lefts[n] = n;
                thresholds[n] = Double.POSITIVE_INFINITY;
                weights.addAll(leaf.weights());
            }
            weightStarts[n + 1] = weights.size();
        }
        weightTargets = weights.stream().mapToInt(TreeNode.Weight::target).toArray();
        weightValues = weights.stream().mapToDouble(TreeNode.Weight::value).toArray();
        zeroMatters =
                IntStream.range(0, flags.length).anyMatch(n -> (flags[n] & ZERO_IS_MISSING) != 0);
    }

    /** Adds each tree's leaf to the sums. */
    public void addTo(double[] x, double[] sums) {
        int tree = 0;
        if (!zeroMatters && isFinite(x)) {
            for (; tree + LANES <= roots.length; tree += LANES) {
                walkFour(tree, x, sums);
            }
        }
        for (; tree < roots.length; tree++) {
            addLeaf(walk(roots[tree], x), sums);
        }
    }

    private boolean isFinite(double[] x) {
        boolean finite = true;
        for (int i = 0; i < width; i++) {
            finite &= Double.isFinite(x[i]);
        }
        return finite;
    }

    private void walkFour(int tree, double[] x, double[] sums) {
        int a = roots[tree], b = roots[tree + 1], c = roots[tree + 2], d = roots[tree + 3];
        int depth =
                Math.max(
                        Math.max(depths[tree], depths[tree + 1]),
                        Math.max(depths[tree + 2], depths[tree + 3]));
        for (; depth > 0; depth--) {
            a = next(a, x);
            b = next(b, x);
            c = next(c, x);
            d = next(d, x);
        }
        addLeaf(a, sums);
        addLeaf(b, sums);
        addLeaf(c, sums);
        addLeaf(d, sums);
    }

    private int next(int node, double[] x) {
        return lefts[node]
                + (int) (Double.doubleToRawLongBits(thresholds[node] - x[features[node]]) >>> 63);
    }

    private int walk(int root, double[] x) {
        int node = root;
        while (lefts[node] != node) {
            double value = x[features[node]];
            boolean missing =
                    Double.isNaN(value) || (value == 0 && (flags[node] & ZERO_IS_MISSING) != 0);
            boolean left = missing ? (flags[node] & MISSING_LEFT) != 0 : value <= thresholds[node];
            node = lefts[node] + (left ? 0 : 1);
        }
        return node;
    }

    private void addLeaf(int node, double[] sums) {
        for (int i = weightStarts[node]; i < weightStarts[node + 1]; i++) {
            sums[weightTargets[i]] += weightValues[i];
        }
    }

    public int width() {
        return width;
    }

    public int targets() {
        return targets;
    }

    public int trees() {
        return roots.length;
    }

    /** Returns the most nodes that one row can visit. */
    public long longestWalk() {
        long nodes = 0;
        for (int depth : depths) {
            nodes += depth + 1;
        }
        return nodes;
    }

    public int size() {
        return lefts.length;
    }

    public boolean hasNegativeWeights() {
        return Arrays.stream(weightValues).anyMatch(value -> value < 0);
    }

    /** Returns whether the sums are shares of 1, as those of an averaged random forest are. */
    public boolean givesShares() {
        double[] sums = new double[targets];
        addTo(new double[width], sums);
        return !hasNegativeWeights() && Math.abs(Arrays.stream(sums).sum() - 1) < 1e-3;
    }

    /** Returns a tree's nodes, root first, with children counted from it. */
    public List<TreeNode> tree(int index) {
        int root = roots[index];
        int end = index + 1 < roots.length ? roots[index + 1] : size();
        return IntStream.range(root, end).mapToObj(n -> node(n, root)).toList();
    }

    private TreeNode node(int n, int root) {
        if (lefts[n] == n) {
            return new TreeNode.Leaf(
                    IntStream.range(weightStarts[n], weightStarts[n + 1])
                            .mapToObj(i -> new TreeNode.Weight(weightTargets[i], weightValues[i]))
                            .toList());
        }
        return new TreeNode.Split(
                features[n],
                thresholds[n],
                lefts[n] - root,
                lefts[n] - root + 1,
                (flags[n] & MISSING_LEFT) != 0,
                (flags[n] & ZERO_IS_MISSING) != 0);
    }
}
