package dev.myogate.models.onnx;

import dev.myogate.kernels.math.Vectors;
import dev.myogate.models.model.Links;
import java.util.Arrays;
import java.util.List;

/** SVMClassifier: a kernel value for each support vector, then a duel for each pair of classes. */
final class SupportVectors {
    private static final List<String> KERNELS = List.of("LINEAR", "POLY", "RBF");

    private final double[] input;
    private final boolean radial;
    private final double gamma;
    private final double offset;
    private final int degree;

    /** Indexed [feature][vector], so that the loop over vectors has no sum to wait for. */
    private final double[][] columns;

    private final int[] classStarts;
    private final double[][] coefficients;
    private final double[] rho;
    private final double[] kernels;
    private final double[] decisions;
    private final double[] votes;

    private SupportVectors(Node node, int classes) {
        input = node.input(0).data;
        String kernel = node.text("kernel_type", "LINEAR");
        node.require(KERNELS.contains(kernel), "the kernel " + kernel + " is not supported");
        double[] parameters =
                kernel.equals("LINEAR")
                        ? new double[] {1, 0, 1}
                        : Arrays.copyOf(node.numbers("kernel_params"), 3);
        radial = kernel.equals("RBF");
        gamma = parameters[0];
        offset = parameters[1];
        degree = (int) parameters[2];
        node.require(
                radial || (degree == parameters[2] && degree >= 0 && degree <= 32),
                "the degree is not a whole number up to 32");
        node.require(!radial || gamma >= 0, "gamma is negative");
        long[] perClass = node.integers("vectors_per_class", classes);
        double[] vectors = node.numbers("support_vectors");
        double[] weights = node.numbers("coefficients");
        rho = node.numbers("rho");
        int count = vectors.length / input.length;
        node.require(
                count > 0
                        && vectors.length == count * input.length
                        && Arrays.stream(perClass).allMatch(n -> n >= 0 && n <= count)
                        && Arrays.stream(perClass).sum() == count
                        && weights.length == (classes - 1L) * count
                        && rho.length == classes * (classes - 1) / 2,
                "its vectors and coefficients do not fit its classes and input");
        node.plan().countMultiplies((long) vectors.length + weights.length);
        classStarts = new int[classes + 1];
        for (int i = 0; i < classes; i++) {
            classStarts[i + 1] = classStarts[i] + (int) perClass[i];
        }
        columns = new double[input.length][count];
        for (int i = 0; i < vectors.length; i++) {
            columns[i % input.length][i / input.length] = vectors[i];
        }
        coefficients = new double[classes - 1][];
        Arrays.setAll(
                coefficients, row -> Arrays.copyOfRange(weights, row * count, (row + 1) * count));
        kernels = new double[count];
        decisions = new double[rho.length];
        votes = new double[classes];
    }

    static void classifier(Node node) {
        List<String> classes = node.classLabels();
        node.require(
                node.text("post_transform", "NONE").equals("NONE"),
                "a post_transform is not supported");
        SupportVectors machine = new SupportVectors(node, classes.size());
        double[] decisions = machine.decisions;
        Tensor label = node.plan().allocate(Tensor.Meaning.NAME, classes, 1);
        node.plan().add(() -> label.data[0] = machine.vote());
        node.output(0, label);

        double[] slopes = node.numbers("prob_a"), intercepts = node.numbers("prob_b");
        if (slopes.length > 0) {
            node.require(
                    slopes.length == decisions.length && intercepts.length == slopes.length,
                    "prob_a and prob_b do not fit its classes");
            Coupling coupling = new Coupling(classes.size(), slopes, intercepts);
            node.plan().countMultiplies(coupling.worstCost());
            Tensor scores = node.plan().allocate(Tensor.Meaning.PROBABILITY, 1, classes.size());
            node.plan().add(() -> coupling.solve(decisions, scores.data));
            node.output(1, scores);
            return;
        }
        Tensor scores =
                node.plan().allocate(Tensor.Meaning.PAIRWISE, 1, Math.max(2, decisions.length));
        node.plan()
                .add(
                        () -> {
                            scores.data[0] = -decisions[0];
                            System.arraycopy(
                                    decisions,
                                    0,
                                    scores.data,
                                    scores.size() - decisions.length,
                                    decisions.length);
                        });
        node.output(1, scores);
    }

    /** Fills in the decisions, and returns the class that wins most of them. */
    private int vote() {
        Arrays.fill(kernels, 0);
        if (radial) {
            radialKernels();
        } else {
            polynomialKernels();
        }
        Arrays.fill(votes, 0);
        int pair = 0;
        for (int i = 0; i < votes.length; i++) {
            for (int j = i + 1; j < votes.length; j++, pair++) {
                decisions[pair] =
                        share(i, coefficients[j - 1]) + share(j, coefficients[i]) + rho[pair];
                votes[decisions[pair] > 0 ? i : j]++;
            }
        }
        return Links.firstLargest(votes);
    }

    private double share(int owner, double[] weights) {
        int from = classStarts[owner];
        return Vectors.dot(kernels, from, weights, from, classStarts[owner + 1] - from);
    }

    private void radialKernels() {
        for (int i = 0; i < input.length; i++) {
            double x = input[i];
            double[] column = columns[i];
            for (int v = 0; v < kernels.length; v++) {
                double distance = x - column[v];
                kernels[v] += distance * distance;
            }
        }
        Links.decay(kernels, gamma);
    }

    private void polynomialKernels() {
        for (int i = 0; i < input.length; i++) {
            double x = input[i];
            double[] column = columns[i];
            for (int v = 0; v < kernels.length; v++) {
                kernels[v] += x * column[v];
            }
        }
        for (int v = 0; v < kernels.length; v++) {
            double base = gamma * kernels[v] + offset;
            kernels[v] = 1;
            for (int power = 0; power < degree; power++) {
                kernels[v] *= base;
            }
        }
    }
}
