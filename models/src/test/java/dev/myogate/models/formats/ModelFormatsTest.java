package dev.myogate.models.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.models.model.Limits;
import dev.myogate.models.model.ModelException;
import dev.myogate.models.trees.Forest;
import dev.myogate.models.trees.ForestBuilder;
import dev.myogate.models.trees.TreeNode;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ModelFormatsTest {
    private static final String XGBOOST =
            """
            {"learner": {"objective": {"name": "binary:logistic"},
              "learner_model_param": {"base_score": "[2E-1]", "num_feature": "2", "num_class": "0"},
              "gradient_booster": {"name": "gbtree", "model": {"tree_info": [0], "trees": [{"tree_param": {},
                "left_children": [1, -1, -1], "right_children": [2, -1, -1], "split_indices": [1, 0, 0],
                "split_conditions": [0.1, -1, 2], "default_left": [0, 0, 0], "split_type": [0, 0, 0]}]}}}}
            """;

    private static final String LIGHTGBM =
            """
            tree
            num_tree_per_iteration=1
            max_feature_idx=1
            objective=binary sigmoid:2

            Tree=0
            num_leaves=2
            split_feature=1
            threshold=0.1
            decision_type=2
            left_child=-1
            right_child=-2
            leaf_value=-1 2

            end of trees
            """;

    private static double logOdds(String model, double x) {
        double[] scores = new double[2];
        ModelFormats.read(model.getBytes(UTF_8)).evaluate(new double[] {0, x}, scores);
        return Math.log(scores[1] / scores[0]);
    }

    private static void assertRefused(String model, String cause) {
        assertThatThrownBy(() -> ModelFormats.read(model.getBytes(UTF_8)))
                .isInstanceOf(ModelException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void xgboostComparesStrictlyInFloatsFromItsBaseScore() {
        assertThat(logOdds(XGBOOST, 0.099)).isCloseTo(Math.log(0.25) - 1, within(1e-9));
        assertThat(logOdds(XGBOOST, 0.1))
                .isCloseTo(Math.log(0.25) + 2, within(1e-9))
                .isEqualTo(logOdds(XGBOOST, Double.NaN));
    }

    @Test
    void lightGbmComparesInDoublesAndReadsNaNAsZero() {
        assertThat(logOdds(LIGHTGBM, 0.1))
                .isCloseTo(-2, within(1e-9))
                .isEqualTo(logOdds(LIGHTGBM, Double.NaN));
        assertThat(logOdds(LIGHTGBM, 0.1f)).isCloseTo(4, within(1e-9));
    }

    @Test
    void textThatWindowsSavedMeansTheSame() {
        for (String model : List.of(XGBOOST, LIGHTGBM)) {
            assertThat(logOdds("\uFEFF" + model.replace("\n", "\r\n"), 1))
                    .isEqualTo(logOdds(model, 1));
        }
    }

    @Test
    void refusesCyclesStrayIndicesAndCategories() {
        assertRefused(XGBOOST.replace("[2, -1, -1]", "[0, -1, -1]"), "cyclic");
        assertRefused(LIGHTGBM.replace("right_child=-2", "right_child=0"), "cyclic");
        assertRefused(XGBOOST.replace("[2, -1, -1]", "[3, -1, -1]"), "node 3");
        assertRefused(LIGHTGBM.replace("split_feature=1", "split_feature=2"), "feature 2 of 2");
        assertRefused(XGBOOST.replace("\"split_type\": [0", "\"split_type\": [1"), "categorical");
        assertRefused(LIGHTGBM.replace("decision_type=2", "decision_type=1"), "categorical");
        assertRefused(XGBOOST.replace("gbtree", "gblinear"), "gblinear");
    }

    @Test
    void refusesWhatIsPastALimit() {
        assertRefused("{\"a\":" + "[".repeat(100_000), "levels of nesting");
        assertRefused(XGBOOST.replace("\"2\"", "\"2000000000\""), "features");
        assertThatThrownBy(() -> ModelFormats.read(new byte[Limits.MAX_BYTES + 1]))
                .hasMessageContaining("larger than 32 MiB");
    }

    @Test
    void saysWhatAnotherFileIs() {
        assertRefused("a,b\n1,2\n", "not an ONNX, XGBoost");
        assertRefused("{\"learner\": {}}", "objective");
        assertThatThrownBy(() -> ModelFormats.read(new byte[] {(byte) 0x80, 4}))
                .hasMessageContaining("pickle");
    }

    @Test
    void theFastWalkOfAForestEqualsThePlainOne() {
        Random random = new Random(1);
        double[] edges = {
            -0.0,
            0.0,
            1,
            -1,
            Double.MIN_VALUE,
            Double.MAX_VALUE,
            -Double.MAX_VALUE,
            Double.NEGATIVE_INFINITY,
            Double.POSITIVE_INFINITY
        };
        ForestBuilder builder = new ForestBuilder(2, 1);
        for (int tree = 0; tree < 41; tree++) {
            builder.add(
                    1,
                    id ->
                            id > 20 || random.nextInt(6) == 0
                                    ? TreeNode.Leaf.of(0, random.nextInt(1000))
                                    : new TreeNode.Split(
                                            random.nextInt(2),
                                            edges[random.nextInt(edges.length)],
                                            2 * id,
                                            2 * id + 1,
                                            false,
                                            false));
        }
        Forest forest = builder.build();
        for (int pair = 0; pair < edges.length * edges.length; pair++) {
            double[] x = {edges[pair / edges.length], edges[pair % edges.length]}, sum = {0};
            forest.addTo(x, sum);
            assertThat(sum[0])
                    .isEqualTo(
                            IntStream.range(0, forest.trees())
                                    .mapToDouble(tree -> leaf(forest.tree(tree), 0, x))
                                    .sum());
        }
    }

    private static double leaf(List<TreeNode> tree, int id, double[] x) {
        return tree.get(id) instanceof TreeNode.Split split
                ? leaf(
                        tree,
                        x[split.feature()] <= split.threshold() ? split.left() : split.right(),
                        x)
                : ((TreeNode.Leaf) tree.get(id)).weights().get(0).value();
    }
}
