package dev.myogate.models.onnx;

import dev.myogate.models.trees.BoostedTrees;
import dev.myogate.models.trees.Forest;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Writes a standard ONNX file, one operator after another, with the input {@code features} and the
 * outputs {@code label} and {@code probabilities}.
 */
public final class OnnxWriter {
    private static final int IR_VERSION = 8, OPSET = 13;
    private static final String LABEL = "label";

    private final MessageWriter graph = new MessageWriter().string(2, "myogate");
    private final int width;
    private final List<String> classes;
    private String latest = "features";
    private int names;
    private int scoreCount;
    private boolean labelled;

    public OnnxWriter(int width, List<String> classes) {
        this.width = width;
        this.classes = classes;
        scoreCount = classes.size();
    }

    /** Adds {@code (x - offset) * scale}. */
    public OnnxWriter scaler(double[] offset, double[] scale) {
        return add(
                NodeWriter.ml("Scaler", latest).numbers("offset", offset).numbers("scale", scale));
    }

    /** Adds a dense layer, whose weights are indexed [input][output]. */
    public OnnxWriter dense(float[][] weights, float[] bias) {
        return add(
                NodeWriter.of(
                        "Gemm",
                        latest,
                        floats(weights, weights.length, bias.length),
                        floats(new float[][] {bias}, bias.length)));
    }

    public OnnxWriter relu() {
        return add(NodeWriter.of("Relu", latest));
    }

    public OnnxWriter log() {
        return add(NodeWriter.of("Log", latest));
    }

    public OnnxWriter softmax() {
        return add(NodeWriter.of("Softmax", latest));
    }

    /** Adds a forest whose sums are probabilities. A single sum is the second class's. */
    public OnnxWriter forest(Forest forest) {
        return add(trees(forest).text("post_transform", "NONE").output(fresh()));
    }

    public OnnxWriter boosted(BoostedTrees trees) {
        return add(
                trees(trees.forest())
                        .numbers("base_values", trees.base())
                        .text(
                                "post_transform",
                                trees.forest().targets() == 1 ? "LOGISTIC" : "SOFTMAX")
                        .output(fresh()));
    }

    private NodeWriter trees(Forest forest) {
        return ForestWriter.write(
                forest,
                NodeWriter.ml("TreeEnsembleClassifier", latest)
                        .texts("classlabels_strings", classes));
    }

    /**
     * Adds an SVM, whose votes give the label.
     *
     * @param lists its numeric attributes by name; without {@code prob_a} the scores are pairwise
     */
    public OnnxWriter supportVectors(String kernel, long[] perClass, Map<String, double[]> lists) {
        NodeWriter node =
                NodeWriter.ml("SVMClassifier", latest)
                        .texts("classlabels_strings", classes)
                        .text("kernel_type", kernel)
                        .integers("vectors_per_class", perClass)
                        .output(LABEL);
        new TreeMap<>(lists).forEach(node::numbers);
        labelled = true;
        scoreCount =
                lists.containsKey("prob_a")
                        ? scoreCount
                        : Math.max(2, scoreCount * (scoreCount - 1) / 2);
        return add(node);
    }

    /** Ends the graph, and returns the file. */
    public byte[] finish(Map<String, String> metadata) {
        graph.message(1, NodeWriter.of("Identity", latest).output("probabilities").message());
        if (!labelled) {
            label();
        }
        graph.message(11, value("features", Tensor.FLOAT, width))
                .message(12, value(LABEL, Tensor.STRING))
                .message(12, value("probabilities", Tensor.FLOAT, scoreCount));
        return file(metadata);
    }

    /** Ends a regressor's graph, whose one output {@code values} has a number for each name. */
    public byte[] finishValues(Map<String, String> metadata) {
        graph.message(1, NodeWriter.of("Identity", latest).output("values").message());
        graph.message(11, value("features", Tensor.FLOAT, width))
                .message(12, value("values", Tensor.FLOAT, scoreCount));
        return file(metadata);
    }

    private byte[] file(Map<String, String> metadata) {
        MessageWriter model = new MessageWriter().integer(1, IR_VERSION).string(2, "myogate");
        // Ahead of the graph, so that no cut leaves a model that has lost only its notes.
        new TreeMap<>(metadata)
                .forEach(
                        (key, text) ->
                                model.message(
                                        14, new MessageWriter().string(1, key).string(2, text)));
        return model.message(8, new MessageWriter().string(1, "").integer(2, OPSET))
                .message(8, new MessageWriter().string(1, NodeWriter.ML_DOMAIN).integer(2, 1))
                .message(7, graph)
                .toBytes();
    }

    private void label() {
        MessageWriter list = tensor("classes", Tensor.STRING, classes.size());
        classes.forEach(name -> list.string(6, name));
        graph.message(5, list).message(5, tensor("flat", Tensor.INT64, 1).integer(7, -1));
        add(NodeWriter.of("ArgMax", latest).integer("axis", 1));
        add(NodeWriter.ml("ArrayFeatureExtractor", "classes", latest));
        graph.message(1, NodeWriter.of("Reshape", latest, "flat").output(LABEL).message());
    }

    private OnnxWriter add(NodeWriter node) {
        latest = fresh();
        graph.message(1, node.output(latest).message());
        return this;
    }

    private String fresh() {
        return "v" + names++;
    }

    private String floats(float[][] rows, int... shape) {
        ByteBuffer raw =
                ByteBuffer.allocate(Float.BYTES * rows.length * rows[0].length)
                        .order(ByteOrder.LITTLE_ENDIAN);
        Arrays.stream(rows).forEach(raw.asFloatBuffer()::put);
        String name = fresh();
        graph.message(5, tensor(name, Tensor.FLOAT, shape).bytes(9, raw.array()));
        return name;
    }

    private static MessageWriter tensor(String name, int type, int... shape) {
        MessageWriter tensor = new MessageWriter();
        Arrays.stream(shape).forEach(dim -> tensor.integer(1, dim));
        return tensor.integer(2, type).string(8, name);
    }

    /** Declares a value whose first axis is the batch. */
    private static MessageWriter value(String name, int type, int... otherAxes) {
        MessageWriter shape = new MessageWriter().message(1, new MessageWriter().string(2, "rows"));
        Arrays.stream(otherAxes)
                .forEach(dim -> shape.message(1, new MessageWriter().integer(1, dim)));
        MessageWriter tensorType = new MessageWriter().integer(1, type).message(2, shape);
        return new MessageWriter()
                .string(1, name)
                .message(2, new MessageWriter().message(1, tensorType));
    }
}
