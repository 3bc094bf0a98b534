package dev.myogate.models.onnx;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The operators for graphs in which every value is one row. Each checks a node and adds its steps
 * to the plan. Stored runs replay through them, so their arithmetic must not change by a bit.
 */
final class Operators {
    private Operators() {}

    /** A switch, unlike a map, loads only the operators that a model has. */
    static @Nullable Consumer<Node> find(String operator) {
        return switch (operator) {
            case "Add" -> node -> Elementwise.binary(node, (a, b) -> a + b);
            case "Sub" -> node -> Elementwise.binary(node, (a, b) -> a - b);
            case "Mul" -> Elementwise::multiply;
            case "Div" -> node -> Elementwise.binary(node, (a, b) -> a / b);
            case "Less" -> node -> Elementwise.binary(node, (a, b) -> a < b ? 1 : 0);
            case "Sum" -> Elementwise::sum;
            case "Abs" -> node -> Elementwise.unary(node, Tensor.Meaning.NUMBER, Math::abs);
            case "Neg" -> node -> Elementwise.unary(node, Tensor.Meaning.NUMBER, x -> -x);
            case "Relu" -> Elementwise::relu;
            case "LeakyRelu" -> Elementwise::leakyRelu;
            case "Tanh" -> Elementwise::tanh;
            case "Sigmoid" -> Elementwise::sigmoid;
            case "Cast" -> Elementwise::cast;
            case "Scaler" -> Columnwise::scaler;
            case "Imputer" -> Columnwise::imputer;
            case "BatchNormalization" -> Columnwise::batchNormalization;
            case "Normalizer" -> Rowwise::normalizer;
            case "Softmax" -> Rowwise::softmax;
            case "ArgMax" -> Rowwise::argMax;
            case "MatMul" -> Linear::matMul;
            case "Gemm" -> Linear::gemm;
            case "LinearClassifier" -> Linear::classifier;
            case "SVMClassifier" -> SupportVectors::classifier;
            case "TreeEnsembleClassifier" -> Trees::classifier;
            case "TreeEnsemble" -> Trees::ensemble;
            case "LabelEncoder" -> Reshaping::encodeLabel;
            case "Constant" -> node -> node.output(0, node.tensor("value"));
            case "Identity" -> node -> node.output(0, node.input(0));
            case "ZipMap" -> node -> node.output(0, node.input(0));
            case "Reshape" -> Reshaping::reshape;
            case "Flatten" -> Reshaping::flatten;
            case "Concat" -> Reshaping::concat;
            case "ArrayFeatureExtractor" -> Reshaping::pick;
            default -> null;
        };
    }
}
