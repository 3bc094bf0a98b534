package dev.myogate.models.trees;

import dev.myogate.models.model.Limits;
import dev.myogate.models.model.ModelException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Checks trees and lays them out breadth first, with each split's children side by side. Only what
 * a root reaches is looked at, since pruned nodes may stay in a file.
 */
public final class ForestBuilder {
    private final int width;
    private final int targets;
    private final List<TreeNode> nodes = new ArrayList<>();
    private final IntStream.Builder roots = IntStream.builder();
    private final IntStream.Builder depths = IntStream.builder();
    private long weights;

    /** Starts a forest that reads {@code width} features and gives {@code targets} sums. */
    public ForestBuilder(int width, int targets) {
        Limits.require(width, Limits.MAX_FEATURES, "features");
        Limits.require(targets, Limits.MAX_CLASSES, "classes");
        this.width = width;
        this.targets = targets;
    }

    /** Adds a tree, given its nodes by the file's own ids. Null stands for an id that has none. */
    public void add(int root, IntFunction<@Nullable TreeNode> source) {
        roots.add(nodes.size());
        Set<Integer> visited = new HashSet<>();
        int depth = 0;
        for (List<Integer> level = List.of(root); !level.isEmpty(); depth++) {
            List<Integer> below = new ArrayList<>();
            int levelEnd = nodes.size() + level.size();
            Limits.require(levelEnd, Limits.MAX_TREE_NODES, "tree nodes");
            for (int id : level) {
                TreeNode node = source.apply(id);
                if (node instanceof TreeNode.Split split) {
                    require(visited.add(id), "is cyclic: node " + id + " is reached twice");
                    nodes.add(moved(split, levelEnd + below.size()));
                    below.add(split.left());
                    below.add(split.right());
                } else if (node instanceof TreeNode.Leaf leaf) {
                    nodes.add(checked(leaf));
                } else {
                    throw damaged("points to node " + id + ", which is not there");
                }
            }
            level = below;
        }
        depths.add(depth - 1);
    }

    private TreeNode moved(TreeNode.Split split, int left) {
        if (split.feature() < 0 || split.feature() >= width) {
            throw damaged("asks for feature " + split.feature() + " of " + width);
        }
        require(!Double.isNaN(split.threshold()), "has a threshold that is not a number");
        return new TreeNode.Split(
                split.feature(),
                split.threshold(),
                left,
                left + 1,
                split.missingLeft(),
                split.zeroIsMissing());
    }

    private TreeNode checked(TreeNode.Leaf leaf) {
        weights += leaf.weights().size();
        Limits.require((double) weights, 4 * Limits.MAX_TREE_NODES, "leaf weights");
        for (TreeNode.Weight weight : leaf.weights()) {
            require(
                    weight.target() >= 0 && weight.target() < targets,
                    "votes for a class that is not there");
            require(Double.isFinite(weight.value()), "has a leaf that is not a finite number");
        }
        return leaf;
    }

    public Forest build() {
        if (nodes.isEmpty() || width < 1 || targets < 1) {
            throw new ModelException(
                    "the model has no trees, features or classes", "train it before saving it");
        }
        return new Forest(nodes, roots.build().toArray(), depths.build().toArray(), width, targets);
    }

    private static void require(boolean condition, String fault) {
        if (!condition) {
            throw damaged(fault);
        }
    }

    private static ModelException damaged(String fault) {
        return ModelException.damaged("a tree " + fault);
    }
}
