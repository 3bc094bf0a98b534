package dev.myogate.models.learn;

import dev.myogate.models.onnx.OnnxWriter;
import dev.myogate.models.trees.ForestBuilder;
import dev.myogate.models.trees.TreeNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tribuo.Model;
import org.tribuo.MutableDataset;
import org.tribuo.classification.Label;
import org.tribuo.classification.LabelFactory;
import org.tribuo.classification.dtree.CARTClassificationTrainer;
import org.tribuo.classification.dtree.impurity.GiniIndex;
import org.tribuo.common.tree.LeafNode;
import org.tribuo.common.tree.Node;
import org.tribuo.common.tree.SplitNode;
import org.tribuo.common.tree.TreeModel;
import org.tribuo.impl.ArrayExample;
import org.tribuo.provenance.SimpleDataSourceProvenance;

/** Extremely randomised trees from Tribuo. Each sees every row, and their leaves are averaged. */
final class ExtraTreesLearner implements Learner {
    private static final int TREES = 100;

    /** Tribuo's time grows with the square of a feature's distinct values, so it gets quantiles. */
    private static final int LEVELS = 64;

    /** A node with less than this share of the rows is a leaf, which bounds the file's size. */
    private static final float SMALLEST_SPLIT = 1f / 1000;

    @Override
    public List<Hyperparameters> grid() {
        return Hyperparameters.grid("depth", 16, 8);
    }

    @Override
    public int maxRows() {
        return 20_000;
    }

    @Override
    public OnnxWriter fit(Dataset data, Hyperparameters settings, long seed, OnnxWriter graph) {
        MutableDataset<Label> examples = examples(data);
        float featureShare =
                (float) Math.min(1, (Math.ceil(Math.sqrt(data.width())) + 0.25) / data.width());
        CARTClassificationTrainer trainer =
                new CARTClassificationTrainer(
                        settings.integer("depth"),
                        Math.max(2, SMALLEST_SPLIT * data.size()),
                        0,
                        featureShare,
                        true,
                        new GiniIndex(),
                        seed);
        int classes = data.classes().size();
        ForestBuilder forest = new ForestBuilder(data.width(), classes == 2 ? 1 : classes);
        for (int t = 0; t < TREES; t++) {
            TreeModel<Label> tree = trainer.train(examples, Map.of());
            List<Node<Label>> nodes = new ArrayList<>(List.of(tree.getRoot()));
            forest.add(0, id -> convert(nodes.get(id), nodes, tree, classes));
        }
        return graph.forest(forest.build());
    }

    /** Tribuo knows features and classes by name, so each is named by its number. */
    private static MutableDataset<Label> examples(Dataset data) {
        LabelFactory labels = new LabelFactory();
        MutableDataset<Label> examples =
                new MutableDataset<>(new SimpleDataSourceProvenance("windows", labels), labels);
        String[] names =
                IntStream.range(0, data.width()).mapToObj(Integer::toString).toArray(String[]::new);
        double[][] levels =
                IntStream.range(0, data.width())
                        .mapToObj(i -> levels(data, i))
                        .toArray(double[][]::new);
        for (Dataset.Row row : data.rows()) {
            double[] values =
                    IntStream.range(0, names.length)
                            .mapToDouble(i -> nearest(levels[i], row.features[i]))
                            .toArray();
            examples.add(new ArrayExample<>(new Label(Integer.toString(row.label)), names, values));
        }
        return examples;
    }

    private static double[] levels(Dataset data, int feature) {
        double[] sorted =
                data.rows().stream().mapToDouble(row -> row.features[feature]).sorted().toArray();
        return IntStream.range(0, LEVELS)
                .mapToDouble(i -> sorted[i * (sorted.length - 1) / (LEVELS - 1)])
                .distinct()
                .toArray();
    }

    private static double nearest(double[] levels, double value) {
        int found = Arrays.binarySearch(levels, value);
        int above = found >= 0 ? found : -found - 1;
        return (above > 0 && value - levels[above - 1] < levels[above] - value)
                ? levels[above - 1]
                : levels[above];
    }

    private static TreeNode convert(
            Node<Label> node, List<Node<Label>> nodes, Model<Label> tree, int classes) {
        if (node instanceof SplitNode<Label> split) {
            nodes.add(split.getLessThanOrEqual());
            nodes.add(split.getGreaterThan());
            int feature =
                    Integer.parseInt(tree.getFeatureIDMap().get(split.getFeatureID()).getName());
            return new TreeNode.Split(
                    feature, split.splitValue(), nodes.size() - 2, nodes.size() - 1, true, false);
        }
        double[] shares = new double[classes];
        ((LeafNode<Label>) node)
                .getDistribution()
                .forEach(
                        (name, label) -> shares[Integer.parseInt(name)] = label.getScore() / TREES);
        if (classes == 2) {
            return TreeNode.Leaf.of(0, shares[1]);
        }
        return new TreeNode.Leaf(
                IntStream.range(0, classes)
                        .filter(label -> shares[label] > 0)
                        .mapToObj(label -> new TreeNode.Weight(label, shares[label]))
                        .toList());
    }
}
