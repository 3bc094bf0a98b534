package dev.myogate.models.trees;

import dev.myogate.models.model.ModelException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads what XGBoost's {@code save_model} writes as JSON or UBJSON, from version 1.7 on. */
public final class XgboostReader {
    private static final String BINARY = "binary:logistic";
    private static final List<String> CLASSIFYING =
            List.of(BINARY, "multi:softprob", "multi:softmax");

    private XgboostReader() {}

    public static BoostedTrees read(byte[] file) {
        XgboostObject learner = XgboostObject.parse(file).object("learner");
        String objective = learner.object("objective").text("name");
        ValueLink link = CLASSIFYING.contains(objective) ? null : ValueLink.ofXgboost(objective);
        XgboostObject booster = learner.object("gradient_booster");
        if (booster.text("name").equals("gblinear")) {
            throw new ModelException(
                    "the booster gblinear is not supported", "train with gbtree or dart");
        }
        XgboostObject parameters = learner.object("learner_model_param");
        int outputs = integer(parameters, "num_target", 1);
        if (link == null && outputs > 1) {
            throw new ModelException(
                    "the model has several targets", "train it on one column of labels");
        }
        boolean binary = objective.equals(BINARY);
        int targets = link != null ? outputs : binary ? 1 : integer(parameters, "num_class", 0);
        if (link == null && !binary && targets < 2) {
            throw ModelException.damaged("it has fewer than two classes");
        }
        Forest forest =
                forest(
                        learner,
                        booster,
                        new ForestBuilder(integer(parameters, "num_feature", 0), targets),
                        targets);
        return new BoostedTrees(
                forest,
                base(parameters.text("base_score"), binary, link, targets),
                true,
                x -> (float) x,
                link == null ? null : link::value);
    }

    private static Forest forest(
            XgboostObject learner, XgboostObject booster, ForestBuilder forest, int targets) {
        // DART wraps its trees in older files, and keeps its weights among them in newer ones.
        XgboostObject model =
                (booster.has("gbtree") ? booster.object("gbtree") : booster).object("model");
        XgboostObject dart = booster.has("weight_drop") ? booster : model;
        List<XgboostObject> trees = model.objects("trees");
        double[] classOf = sized(model, "tree_info", trees.size());
        double[] weights =
                dart.has("weight_drop") ? sized(dart, "weight_drop", trees.size()) : new double[0];
        double used = trees.size();
        if (learner.has("attributes") && learner.object("attributes").has("best_iteration")) {
            double perRound =
                    (double) targets
                            * integer(model.object("gbtree_model_param"), "num_parallel_tree", 1);
            used =
                    Math.min(
                            used,
                            (integer(learner.object("attributes"), "best_iteration", 0) + 1.0)
                                    * perRound);
        }
        for (int t = 0; t < used; t++) {
            addTree(forest, trees.get(t), (int) classOf[t], weights.length == 0 ? 1 : weights[t]);
        }
        return forest.build();
    }

    private static void addTree(
            ForestBuilder forest, XgboostObject tree, int target, double weight) {
        if (integer(tree.object("tree_param"), "size_leaf_vector", 1) > 1) {
            throw new ModelException(
                    "vector leaves are not supported",
                    "train with multi_strategy=\"one_output_per_tree\"");
        }
        double[] left = tree.numbers("left_children");
        double[] right = sized(tree, "right_children", left.length);
        double[] feature = sized(tree, "split_indices", left.length);
        double[] value = sized(tree, "split_conditions", left.length);
        double[] defaultLeft = sized(tree, "default_left", left.length);
        double[] type =
                tree.has("split_type")
                        ? sized(tree, "split_type", left.length)
                        : new double[left.length];
        forest.add(
                0,
                n -> {
                    if (n < 0 || n >= left.length) {
                        return null;
                    }
                    if (left[n] == -1) {
                        return TreeNode.Leaf.of(target, weight * (float) value[n]);
                    }
                    if (type[n] != 0) {
                        throw ModelException.categorical();
                    }
                    return new TreeNode.Split(
                            (int) feature[n],
                            TreeNode.Split.below((float) value[n]),
                            (int) left[n],
                            (int) right[n],
                            defaultLeft[n] != 0,
                            false);
                });
    }

    /**
     * The file holds a value, a probability for two classes, or else margins: one for all or one
     * each.
     */
    private static double[] base(
            String text, boolean binary, @Nullable ValueLink link, int targets) {
        String[] parts = text.replaceAll("[\\[\\]]", "").split(",", targets + 1);
        double[] base = new double[targets];
        for (int i = 0; i < targets; i++) {
            double score = ModelText.number(parts[i % parts.length]);
            base[i] =
                    link != null
                            ? link.margin(score)
                            : binary ? StrictMath.log(score / (1 - score)) : score;
            if (!Double.isFinite(base[i]) || (parts.length != 1 && parts.length != targets)) {
                throw ModelException.damaged("its base_score does not suit its objective");
            }
        }
        return base;
    }

    private static double[] sized(XgboostObject owner, String key, int length) {
        return ModelText.sized(key, owner.numbers(key), length);
    }

    private static int integer(XgboostObject owner, String key, int fallback) {
        return owner.has(key) ? (int) ModelText.number(owner.text(key)) : fallback;
    }
}
