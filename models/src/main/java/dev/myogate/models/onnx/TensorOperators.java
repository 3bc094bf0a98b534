package dev.myogate.models.onnx;

import dev.myogate.models.model.ModelException;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The operators for graphs of whole tensors. Those that only ever see a row are shared. */
final class TensorOperators {
    private TensorOperators() {}

    static void requireSupported(Message graph, List<Message> nodes) {
        Set<String> unsupported = new TreeSet<>();
        nodes.forEach(node -> unsupported.add(Node.operatorOf(node)));
        unsupported.removeIf(operator -> find(operator) != null);
        if (graph.has(15)) {
            unsupported.add("sparse initializers");
        }
        if (!unsupported.isEmpty()) {
            throw new ModelException(
                    "unsupported operators: " + String.join(", ", unsupported),
                    "build the model from the layers that docs/networks.md lists, and export it without quantisation");
        }
    }

    static @Nullable BiConsumer<Node, TensorCompiler> find(String operator) {
        return switch (operator) {
            case "MatMul" -> (node, compiler) -> compiler.products().matMul(node);
            case "Gemm" -> (node, compiler) -> compiler.products().gemm(node);
            case "Conv" -> (node, compiler) -> compiler.products().convolution(node);
            case "RNN", "GRU", "LSTM" ->
                    (node, compiler) -> Recurrence.compile(node, compiler.products());
            case "Scan" -> ScanLoop::compile;
            default -> {
                Consumer<Node> plain = plain(operator);
                yield plain == null ? null : (node, compiler) -> plain.accept(node);
            }
        };
    }

    private static @Nullable Consumer<Node> plain(String operator) {
        return switch (operator) {
            case "Abs",
                    "Ceil",
                    "Celu",
                    "Clip",
                    "Cos",
                    "Elu",
                    "Erf",
                    "Exp",
                    "Floor",
                    "Gelu",
                    "HardSigmoid",
                    "HardSwish",
                    "IsNaN",
                    "LeakyRelu",
                    "Log",
                    "Mish",
                    "Neg",
                    "Not",
                    "Reciprocal",
                    "Selu",
                    "Sigmoid",
                    "Sign",
                    "Sin",
                    "Softplus",
                    "Softsign",
                    "Sqrt",
                    "Tanh" ->
                    UnaryFunctions::compile;
            case "Relu" -> UnaryFunctions::relu;
            case "Cast" -> UnaryFunctions::cast;
            case "Add", "Div", "Max", "Min", "Mod", "Mul", "Pow", "PRelu", "Sub", "Sum" ->
                    Broadcasting::arithmetic;
            case "And", "Equal", "Greater", "GreaterOrEqual", "Less", "LessOrEqual", "Or" ->
                    Broadcasting::comparison;
            case "Where" -> Broadcasting::where;
            case "ReduceL1",
                    "ReduceL2",
                    "ReduceLogSumExp",
                    "ReduceMax",
                    "ReduceMean",
                    "ReduceMin",
                    "ReduceProd",
                    "ReduceSum",
                    "ReduceSumSquare" ->
                    Reductions::reduce;
            case "ArgMax", "ArgMin" -> Reductions::argument;
            case "GlobalAveragePool", "GlobalMaxPool" -> Reductions::globalPool;
            case "AveragePool", "MaxPool" -> Reductions::pool;
            case "Softmax", "LogSoftmax" -> Normalisations::softmax;
            case "BatchNormalization" -> Normalisations::batch;
            case "InstanceNormalization" -> Normalisations::instance;
            case "LayerNormalization" -> Normalisations::layer;
            case "Constant" -> Shaping::constant;
            case "ConstantOfShape" -> Shaping::constantOfShape;
            case "Range" -> Shaping::range;
            case "Shape" -> Shaping::shape;
            case "Flatten" -> Shaping::flatten;
            case "Squeeze" -> Shaping::squeeze;
            case "Unsqueeze" -> Shaping::unsqueeze;
            case "Dropout" -> Shaping::dropout;
            case "Concat" -> Rearranging::concat;
            case "Expand" -> Rearranging::expand;
            case "Pad" -> Rearranging::pad;
            case "Slice" -> Rearranging::slice;
            case "Split" -> Rearranging::split;
            case "Tile" -> Rearranging::tile;
            case "Transpose" -> Rearranging::transpose;
            case "Gather" -> Choosing::gather;
            case "ArrayFeatureExtractor" -> Choosing::extract;
            case "TopK" -> Choosing::topK;
            case "LinearRegressor", "SVMRegressor", "TreeEnsembleRegressor" -> Regressors::compile;
            default -> Operators.find(operator);
        };
    }
}
