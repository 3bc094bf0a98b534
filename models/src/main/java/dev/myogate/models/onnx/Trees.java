package dev.myogate.models.onnx;

import dev.myogate.models.model.Limits;
import dev.myogate.models.model.Links;
import dev.myogate.models.model.ModelException;
import dev.myogate.models.trees.Forest;
import dev.myogate.models.trees.ForestBuilder;
import dev.myogate.models.trees.TreeNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The operators for tree ensembles. */
final class Trees {
    /** The comparisons, in the order in which TreeEnsemble numbers them. */
    private static final List<String> MODES =
            List.of("BRANCH_LEQ", "BRANCH_LT", "BRANCH_GTE", "BRANCH_GT");

    private Trees() {}

    static void classifier(Node node) {
        List<String> classes = node.classLabels();
        long[] classIds = node.integers("class_ids");
        // Then the one sum belongs to the second class.
        boolean binary = classes.size() == 2 && Arrays.stream(classIds).distinct().count() == 1;
        double[] base = node.reals("base_values");
        int targets = binary ? 1 : classes.size();
        node.require(
                (!binary || classIds[0] == 0)
                        && (base.length == 0 || base.length == targets)
                        && (targets != 2 || base.length == 0),
                "its base values or weights are in a form that engines disagree on");
        Forest forest = keyedForest(node, "class", targets);
        Tensor sums = sums(node, forest, Arrays.copyOf(base, targets));
        String transform = node.text("post_transform", "NONE");
        if (binary) {
            binaryOutputs(node, classes, sums.data, forest.hasNegativeWeights(), transform);
        } else {
            boolean shares = base.length == 0 && forest.givesShares();
            Rowwise.labelAndScores(
                    node, classes, shares ? sums.meaning(Tensor.Meaning.PROBABILITY) : sums);
        }
    }

    static void regressor(Node node) {
        int targets = node.targets("n_targets");
        String aggregate = node.text("aggregate_function", "SUM");
        node.require(
                aggregate.equals("SUM") || aggregate.equals("AVERAGE"),
                "only the sum and the mean of trees are supported");
        double[] stated = node.reals("base_values");
        node.require(
                stated.length == 0 || stated.length == targets,
                "its base values do not fit its targets");
        double[] base = Arrays.copyOf(stated, targets);
        Forest forest = keyedForest(node, "target", targets);
        Tensor sums = sums(node, forest, new double[targets]);
        int divisor = aggregate.equals("SUM") ? 1 : forest.trees();
        node.plan()
                .add(
                        () -> {
                            for (int i = 0; i < targets; i++) {
                                sums.data[i] = sums.data[i] / divisor + base[i];
                            }
                        });
        node.output(0, sums);
    }

    private static void binaryOutputs(
            Node node, List<String> classes, double[] sum, boolean signed, String transform) {
        boolean logistic = transform.equals("LOGISTIC");
        node.require(
                logistic || transform.equals("NONE"),
                "the transform " + transform + " is not supported for two classes");
        Tensor label = node.plan().allocate(Tensor.Meaning.NAME, classes, 1);
        Tensor scores =
                node.plan()
                        .allocate(
                                signed && !logistic
                                        ? Tensor.Meaning.NUMBER
                                        : Tensor.Meaning.PROBABILITY,
                                1,
                                2);
        node.plan()
                .add(
                        () -> {
                            label.data[0] = sum[0] > (signed ? 0 : 0.5) ? 1 : 0;
                            scores.data[1] = logistic ? Links.logistic(sum[0]) : sum[0];
                            scores.data[0] = signed && !logistic ? -sum[0] : 1 - scores.data[1];
                        });
        node.output(0, label);
        node.output(1, scores);
    }

    /** Here nodes and weights are keyed by tree and node id, and a tree's root comes first. */
    private static Forest keyedForest(Node node, String leaves, int targets) {
        long[] trees = node.integers("nodes_treeids");
        int count = trees.length;
        Limits.require(count, Limits.MAX_TREE_NODES, "tree nodes");
        long[] ids = node.integers("nodes_nodeids", count);
        Branches branches = new Branches(node, node.reals("nodes_values"));
        List<String> modes = node.texts("nodes_modes");
        node.require(
                modes.size() == count && branches.thresholds.length == count,
                "its lists differ in length");
        Map<Long, Integer> places = new HashMap<>();
        Map<Long, Integer> roots = new LinkedHashMap<>();
        for (int i = 0; i < count; i++) {
            node.require(places.put(key(trees[i], ids[i]), i) == null, "two nodes have one id");
            roots.putIfAbsent(trees[i], (int) ids[i]);
        }
        Map<Long, List<TreeNode.Weight>> weights = weights(node, leaves);
        ForestBuilder forest = new ForestBuilder(node.input(0).size(), targets);
        roots.forEach(
                (tree, root) ->
                        forest.add(
                                root,
                                id -> {
                                    Integer i = places.get(key(tree, id));
                                    if (i == null) {
                                        return null;
                                    }
                                    return modes.get(i).equals("LEAF")
                                            ? new TreeNode.Leaf(
                                                    weights.getOrDefault(key(tree, id), List.of()))
                                            : branches.split(
                                                    i,
                                                    MODES.indexOf(modes.get(i)),
                                                    (int) branches.ifTrue[i],
                                                    (int) branches.ifFalse[i]);
                                }));
        return forest.build();
    }

    private static Map<Long, List<TreeNode.Weight>> weights(Node node, String leaves) {
        double[] values = node.reals(leaves + "_weights");
        long[] trees = node.integers(leaves + "_treeids", values.length);
        long[] ids = node.integers(leaves + "_nodeids", values.length);
        long[] classes = node.integers(leaves + "_ids", values.length);
        Map<Long, List<TreeNode.Weight>> weights = new HashMap<>();
        for (int i = 0; i < values.length; i++) {
            weights.computeIfAbsent(key(trees[i], ids[i]), key -> new ArrayList<>(1))
                    .add(new TreeNode.Weight((int) classes[i], values[i]));
        }
        return weights;
    }

    /**
     * The odd factor spreads the keys: a long's hash is only its two halves laid over each other.
     */
    private static long key(long tree, long id) {
        return ((tree << Integer.SIZE) | (id & 0xFFFFFFFFL)) * 0x9E3779B97F4A7C15L;
    }

    /** TreeEnsemble, whose branches and leaves are in lists of their own. Leaf i gets the id ~i. */
    static void ensemble(Node node) {
        node.require(
                node.integer("post_transform", 0) == 0,
                "engines disagree on its post_transform, so a Softmax or Sigmoid node must follow instead");
        long aggregate = node.integer("aggregate_function", 1);
        node.require(
                aggregate == 0 || aggregate == 1,
                "only the sum and the mean of trees are supported");
        Branches branches = new Branches(node, node.tensor("nodes_splits").data);
        int count = branches.thresholds.length;
        double[] modes = node.tensor("nodes_modes").data;
        node.require(modes.length == count, "its lists differ in length");
        long[] trueLeaf = node.integers("nodes_trueleafs", count);
        long[] falseLeaf = node.integers("nodes_falseleafs", count);
        double[] weights = node.tensor("leaf_weights").data;
        long[] targets = node.integers("leaf_targetids", weights.length);
        long[] roots = node.integers("tree_roots");
        ForestBuilder builder =
                new ForestBuilder(node.input(0).size(), (int) node.integer("n_targets", 0));
        for (long root : roots) {
            builder.add(
                    (int) root,
                    id -> {
                        if (id < 0) {
                            return ~id < weights.length
                                    ? TreeNode.Leaf.of(
                                            (int) targets[~id],
                                            weights[~id] / (aggregate == 0 ? roots.length : 1))
                                    : null;
                        }
                        return id >= count
                                ? null
                                : branches.split(
                                        id,
                                        (int) modes[id],
                                        (int)
                                                (trueLeaf[id] != 0
                                                        ? ~branches.ifTrue[id]
                                                        : branches.ifTrue[id]),
                                        (int)
                                                (falseLeaf[id] != 0
                                                        ? ~branches.ifFalse[id]
                                                        : branches.ifFalse[id]));
                    });
        }
        Forest forest = builder.build();
        Tensor sums = sums(node, forest, new double[forest.targets()]);
        node.output(0, forest.givesShares() ? sums.meaning(Tensor.Meaning.PROBABILITY) : sums);
    }

    private static Tensor sums(Node node, Forest forest, double[] base) {
        node.plan().countTreeNodes(forest.size());
        node.plan().countMultiplies(forest.longestWalk());
        double[] in = node.input(0).data;
        double[] narrowed = node.plan().allocate(Tensor.Meaning.NUMBER, in.length).data;
        boolean single = node.plan().isSinglePrecision();
        Tensor sums = node.plan().allocate(Tensor.Meaning.NUMBER, 1, base.length);
        node.plan()
                .add(
                        () -> {
                            for (int i = 0; i < in.length; i++) {
                                narrowed[i] = single ? (float) in[i] : in[i];
                            }
                            System.arraycopy(base, 0, sums.data, 0, base.length);
                            forest.addTo(narrowed, sums.data);
                        });
        return sums;
    }

    /** The lists that both operators have. */
    private static final class Branches {
        final double[] thresholds;
        final long[] ifTrue;
        final long[] ifFalse;
        private final long[] features;
        private final long[] missingTrue;

        Branches(Node node, double[] thresholds) {
            this.thresholds = thresholds;
            ifTrue = node.integers("nodes_truenodeids", thresholds.length);
            ifFalse = node.integers("nodes_falsenodeids", thresholds.length);
            features = node.integers("nodes_featureids", thresholds.length);
            missingTrue =
                    Arrays.copyOf(
                            node.integers("nodes_missing_value_tracks_true"), thresholds.length);
        }

        TreeNode split(int i, int mode, int whenTrue, int whenFalse) {
            if (mode < 0 || mode >= MODES.size()) {
                throw ModelException.categorical();
            }
            boolean strict = mode == 1 || mode == 2;
            boolean trueIsLeft = mode < 2;
            return new TreeNode.Split(
                    (int) features[i],
                    strict ? TreeNode.Split.below(thresholds[i]) : thresholds[i],
                    trueIsLeft ? whenTrue : whenFalse,
                    trueIsLeft ? whenFalse : whenTrue,
                    (missingTrue[i] != 0) == trueIsLeft,
                    false);
        }
    }
}
