package dev.myogate.models.onnx;

import java.util.Arrays;
import java.util.List;

/** A row times a constant matrix, in its four spellings. */
final class Linear {
    private Linear() {}

    static void matMul(Node node) {
        Tensor weights = matrix(node);
        node.output(0, dense(node, weights.data, false, weights.shape[1], 1, new double[1]));
    }

    static void gemm(Node node) {
        node.require(node.integer("transA", 0) == 0, "transA is not supported");
        Tensor weights = matrix(node);
        boolean transposed = node.integer("transB", 0) != 0;
        double beta = node.number("beta", 1);
        double[] bias = node.hasInput(2) ? node.constantInput(2).data : new double[1];
        double[] scaledBias = Arrays.stream(bias).map(b -> beta * b).toArray();
        int outputs = weights.shape[transposed ? 0 : 1];
        node.output(
                0,
                dense(
                        node,
                        weights.data,
                        transposed,
                        outputs,
                        node.number("alpha", 1),
                        scaledBias));
    }

    static void classifier(Node node) {
        List<String> classes = node.classLabels();
        double[] intercepts = node.numbers("intercepts");
        node.require(intercepts.length == classes.size(), "it needs one intercept for each class");
        Rowwise.labelAndScores(
                node,
                classes,
                dense(node, node.numbers("coefficients"), true, classes.size(), 1, intercepts));
    }

    static void regressor(Node node) {
        double[] intercepts = node.numbers("intercepts");
        node.output(
                0,
                dense(
                        node,
                        node.numbers("coefficients"),
                        true,
                        node.targets("targets"),
                        1,
                        intercepts.length == 0 ? new double[1] : intercepts));
    }

    private static Tensor matrix(Node node) {
        Tensor weights = node.constantInput(1);
        node.require(weights.shape.length == 2, "the weights are not a matrix");
        return weights;
    }

    private static Tensor dense(
            Node node,
            double[] weights,
            boolean byOutput,
            int outputs,
            double gain,
            double[] bias) {
        Tensor input = node.input(0);
        int inputs = input.size();
        node.require(
                input.lastAxis() == inputs && (long) inputs * outputs == weights.length,
                weights.length + " weights do not map " + inputs + " values to " + outputs);
        node.plan().countWeights(weights.length);
        node.plan().countMultiplies(weights.length);
        double[][] byInput = new double[inputs][outputs];
        for (int i = 0; i < inputs; i++) {
            for (int j = 0; j < outputs; j++) {
                byInput[i][j] = gain * weights[byOutput ? j * inputs + i : i * outputs + j];
            }
        }
        double[] start = Columnwise.spread(node, bias, outputs);
        int[] shape = input.shape.length == 0 ? new int[1] : input.shape.clone();
        shape[shape.length - 1] = outputs;
        Tensor result = node.plan().allocate(Tensor.Meaning.NUMBER, shape);
        node.plan().add(() -> multiply(input.data, byInput, start, result.data));
        return result;
    }

    private static void multiply(double[] in, double[][] byInput, double[] bias, double[] out) {
        System.arraycopy(bias, 0, out, 0, out.length);
        WeightedSums.add(out, byInput, in);
    }
}
