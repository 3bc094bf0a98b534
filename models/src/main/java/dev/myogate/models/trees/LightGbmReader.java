package dev.myogate.models.trees;

import dev.myogate.models.model.Limits;
import dev.myogate.models.model.ModelException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Reads the text that LightGBM's {@code save_model} writes. */
public final class LightGbmReader {
    private static final int CATEGORICAL = 1, DEFAULT_LEFT = 2, MISSING_ZERO = 1, MISSING_NAN = 2;
    private static final List<String> CLASSIFYING =
            List.of("binary", "multiclass", "multiclassova");

    /** LightGBM takes anything this small for zero. */
    private static final double ZERO = 1e-35f;

    private static final Pattern SPACES = Pattern.compile(" +");

    private LightGbmReader() {}

    public static BoostedTrees read(String text) {
        int end = text.indexOf("\nend of trees");
        if (end < 0) {
            throw ModelException.truncated();
        }
        String[] blocks = text.substring(0, end).split("\nTree=", Limits.MAX_TREE_NODES);
        Map<String, String> header = lines(blocks[0]);
        String[] objective = SPACES.split(header.getOrDefault("objective", "custom"), 8);
        ValueLink link =
                CLASSIFYING.contains(objective[0])
                        ? null
                        : ValueLink.ofLightGbm(List.of(objective));
        int targets = integer(header, "num_tree_per_iteration");
        int trees = blocks.length - 1;
        if (targets < 1
                || trees % targets != 0
                || (targets == 1) != (link != null || objective[0].equals("binary"))) {
            throw ModelException.damaged("its trees do not suit its objective");
        }
        double gain =
                slope(objective)
                        / (header.containsKey("average_output") ? (double) trees / targets : 1);
        ForestBuilder forest = new ForestBuilder(integer(header, "max_feature_idx") + 1, targets);
        for (int t = 0; t < trees; t++) {
            addTree(forest, lines(blocks[t + 1]), t % targets, gain);
        }
        return new BoostedTrees(
                forest.build(),
                new double[targets],
                objective[0].equals("multiclass"),
                x -> Math.abs(x) <= ZERO ? 0 : x,
                link == null ? null : link::value);
    }

    private static double slope(String[] objective) {
        return Arrays.stream(objective)
                .filter(word -> word.startsWith("sigmoid:"))
                .mapToDouble(word -> ModelText.number(word.substring(word.indexOf(':') + 1)))
                .findFirst()
                .orElse(1);
    }

    private static void addTree(
            ForestBuilder forest, Map<String, String> tree, int target, double gain) {
        if (tree.getOrDefault("is_linear", "0").equals("1")) {
            throw new ModelException(
                    "linear models in the leaves are not supported", "train without linear_tree");
        }
        int splits = integer(tree, "num_leaves") - 1;
        double[] leaves = numbers(tree, "leaf_value", splits + 1);
        double[] feature = numbers(tree, "split_feature", splits);
        double[] threshold = numbers(tree, "threshold", splits);
        double[] type = numbers(tree, "decision_type", splits);
        double[] left = numbers(tree, "left_child", splits);
        double[] right = numbers(tree, "right_child", splits);
        forest.add(
                splits == 0 ? ~0 : 0,
                n -> {
                    if (n < 0) {
                        return ~n < leaves.length
                                ? TreeNode.Leaf.of(target, gain * leaves[~n])
                                : null;
                    }
                    return n < splits
                            ? split(
                                    (int) feature[n],
                                    threshold[n],
                                    (int) left[n],
                                    (int) right[n],
                                    (int) type[n])
                            : null;
                });
    }

    private static TreeNode split(int feature, double threshold, int left, int right, int type) {
        if ((type & CATEGORICAL) != 0) {
            throw ModelException.categorical();
        }
        int missing = (type >> 2) & 3;
        // Where nothing counts as missing, NaN is read as 0.
        boolean missingLeft =
                (missing == MISSING_ZERO || missing == MISSING_NAN)
                        ? (type & DEFAULT_LEFT) != 0
                        : 0 <= threshold;
        return new TreeNode.Split(
                feature, threshold, left, right, missingLeft, missing == MISSING_ZERO);
    }

    private static Map<String, String> lines(String block) {
        Map<String, String> values = new HashMap<>();
        block.lines()
                .limit(100)
                .map(line -> line.split("=", 2))
                .forEach(
                        halves ->
                                values.put(
                                        halves[0].strip(),
                                        halves.length == 1 ? "" : halves[1].strip()));
        return values;
    }

    private static double[] numbers(Map<String, String> block, String key, int count) {
        String line = block.getOrDefault(key, "");
        double[] values =
                line.isEmpty()
                        ? new double[0]
                        : SPACES.splitAsStream(line).mapToDouble(ModelText::number).toArray();
        return ModelText.sized(key, values, count);
    }

    private static int integer(Map<String, String> block, String key) {
        return (int) numbers(block, key, 1)[0];
    }
}
