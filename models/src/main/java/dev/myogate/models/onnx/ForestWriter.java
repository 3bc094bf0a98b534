package dev.myogate.models.onnx;

import dev.myogate.models.trees.Forest;
import dev.myogate.models.trees.TreeNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/** Writes a forest as the lists of a TreeEnsembleClassifier. */
final class ForestWriter {
    private final Map<String, LongStream.Builder> integers = new TreeMap<>();
    private final List<String> modes = new ArrayList<>();
    private final DoubleStream.Builder thresholds = DoubleStream.builder();
    private final DoubleStream.Builder weights = DoubleStream.builder();

    private ForestWriter() {}

    static NodeWriter write(Forest forest, NodeWriter node) {
        ForestWriter lists = new ForestWriter();
        for (int tree = 0; tree < forest.trees(); tree++) {
            List<TreeNode> nodes = forest.tree(tree);
            for (int id = 0; id < nodes.size(); id++) {
                lists.add(tree, id, nodes.get(id));
            }
        }
        lists.integers.forEach((name, values) -> node.integers(name, values.build().toArray()));
        return node.texts("nodes_modes", lists.modes)
                .numbers("nodes_values", lists.thresholds.build().toArray())
                .numbers("class_weights", lists.weights.build().toArray());
    }

    private void add(int tree, int id, TreeNode node) {
        TreeNode.Split split =
                node instanceof TreeNode.Split own
                        ? own
                        : new TreeNode.Split(0, 0, 0, 0, false, false);
        put("nodes_treeids", tree);
        put("nodes_nodeids", id);
        put("nodes_featureids", split.feature());
        put("nodes_truenodeids", split.left());
        put("nodes_falsenodeids", split.right());
        put("nodes_missing_value_tracks_true", split.missingLeft() ? 1 : 0);
        modes.add(node instanceof TreeNode.Leaf ? "LEAF" : "BRANCH_LEQ");
        // Rounded down, it parts the floats exactly as it did before.
        float nearest = (float) split.threshold();
        thresholds.add(nearest > split.threshold() ? Math.nextDown(nearest) : nearest);
        if (node instanceof TreeNode.Leaf leaf) {
            for (TreeNode.Weight weight : leaf.weights()) {
                put("class_treeids", tree);
                put("class_nodeids", id);
                put("class_ids", weight.target());
                weights.add(weight.value());
            }
        }
    }

    private void put(String list, long value) {
        integers.computeIfAbsent(list, name -> LongStream.builder()).add(value);
    }
}
