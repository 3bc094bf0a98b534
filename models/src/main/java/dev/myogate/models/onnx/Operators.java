package dev.myogate.models.onnx;

import java.util.Map;
import java.util.function.Consumer;

/** The table of supported operators. Each entry checks a node and adds its steps to the plan. */
final class Operators {
    static final Map<String, Consumer<Node>> TABLE =
            Map.ofEntries(
                    entry("Add", node -> Elementwise.binary(node, (a, b) -> a + b)),
                    entry("Sub", node -> Elementwise.binary(node, (a, b) -> a - b)),
                    entry("Mul", Elementwise::multiply),
                    entry("Div", node -> Elementwise.binary(node, (a, b) -> a / b)),
                    entry("Less", node -> Elementwise.binary(node, (a, b) -> a < b ? 1 : 0)),
                    entry("Sum", Elementwise::sum),
                    entry("Abs", node -> Elementwise.unary(node, Tensor.Meaning.NUMBER, Math::abs)),
                    entry("Neg", node -> Elementwise.unary(node, Tensor.Meaning.NUMBER, x -> -x)),
                    entry("Relu", Elementwise::relu),
                    entry("LeakyRelu", Elementwise::leakyRelu),
                    entry("Tanh", Elementwise::tanh),
                    entry("Sigmoid", Elementwise::sigmoid),
                    entry("Cast", Elementwise::cast),
                    entry("Scaler", Columnwise::scaler),
                    entry("Imputer", Columnwise::imputer),
                    entry("BatchNormalization", Columnwise::batchNormalization),
                    entry("Normalizer", Rowwise::normalizer),
                    entry("Softmax", Rowwise::softmax),
                    entry("ArgMax", Rowwise::argMax),
                    entry("MatMul", Linear::matMul),
                    entry("Gemm", Linear::gemm),
                    entry("LinearClassifier", Linear::classifier),
                    entry("SVMClassifier", SupportVectors::classifier),
                    entry("TreeEnsembleClassifier", Trees::classifier),
                    entry("TreeEnsemble", Trees::ensemble),
                    entry("LabelEncoder", Reshaping::encodeLabel),
                    entry("Constant", node -> node.output(0, node.tensor("value"))),
                    entry("Identity", node -> node.output(0, node.input(0))),
                    entry("ZipMap", node -> node.output(0, node.input(0))),
                    entry("Reshape", Reshaping::reshape),
                    entry("Flatten", Reshaping::flatten),
                    entry("Concat", Reshaping::concat),
                    entry("ArrayFeatureExtractor", Reshaping::pick));

    private Operators() {}

    private static Map.Entry<String, Consumer<Node>> entry(String name, Consumer<Node> compiler) {
        return Map.entry(name, compiler);
    }
}
