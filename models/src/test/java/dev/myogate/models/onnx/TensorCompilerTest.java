package dev.myogate.models.onnx;

import static dev.myogate.models.onnx.TestGraph.INPUT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.myogate.models.model.Classifier;
import dev.myogate.models.model.ModelException;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;

class TensorCompilerTest {
    private static Classifier compile(Function<TestGraph, String> build, long... shape) {
        TestGraph graph = new TestGraph(new Random(1), shape);
        return OnnxReader.read(graph.finish(build.apply(graph)));
    }

    private static void assertRefused(
            String cause, String remedy, Function<TestGraph, String> build) {
        assertThatThrownBy(() -> compile(build, 1, 2, 10))
                .isInstanceOfSatisfying(
                        ModelException.class, e -> assertThat(e.remedy()).contains(remedy))
                .hasMessageContaining(cause);
    }

    @Test
    void costsOnlyWhatTheOutputNeeds() {
        Function<TestGraph, String> filter =
                graph -> graph.add("Conv", INPUT, graph.add("Neg", graph.weights(4, 2, 3)));
        Classifier whole = compile(filter, 1, 2, 100);
        assertThat(whole.inputShape()).containsExactly(2, 100);
        assertThat(whole.multiplies()).isEqualTo(98 * 4 * 2 * 3);
        Classifier last =
                compile(
                        graph ->
                                graph.add(
                                        NodeWriter.of(
                                                        "Gather",
                                                        filter.apply(graph),
                                                        graph.integers(
                                                                0, 1, 2, 3, 4, 5, 6, 7, 8, -1))
                                                .integer("axis", 2)),
                        1,
                        2,
                        100);
        assertThat(last.multiplies()).isEqualTo(10 * (4 * 2 * 3 + 4));
    }

    @Test
    void takesTheOperatorsOfARowOnOtherShapesToo() {
        Classifier model =
                compile(
                        graph -> graph.add("Sub", INPUT, graph.floats(new double[] {1, 2}, 2, 1)),
                        1,
                        2,
                        2);
        double[] values = new double[4];
        model.evaluate(new double[] {10, 20, 30, 40}, values);
        assertThat(values).containsExactly(9, 19, 28, 38);
    }

    @Test
    void namesEveryOperatorThatItLacks() {
        assertRefused(
                "unsupported operators: ConvTranspose, Resize",
                "docs/networks.md",
                graph -> graph.add("Resize", graph.add("ConvTranspose", INPUT)));
    }

    @Test
    void refusesOptionsThatItWouldGetWrong() {
        Function<TestGraph, NodeWriter> gru =
                graph ->
                        NodeWriter.of(
                                "GRU", INPUT, graph.weights(1, 6, 10), graph.weights(1, 6, 2));
        assertRefused(
                "attribute clip",
                "without that option",
                graph -> graph.add(TestGraph.number(gru.apply(graph), "clip", 1)));
        assertRefused(
                "layout 1",
                "without that option",
                graph -> graph.add(gru.apply(graph).integer("layout", 1)));
        assertRefused(
                "Sigmoid Tanh",
                "default",
                graph -> graph.add(gru.apply(graph).texts("activations", List.of("Relu", "Tanh"))));
        assertRefused(
                "longer than its input",
                "longer window",
                graph -> graph.add("Conv", INPUT, graph.weights(1, 2, 11)));
        assertRefused(
                "while training",
                "eval()",
                graph -> graph.add("Dropout", INPUT, graph.weights(), graph.scalar(1)));
        assertRefused(
                "must not depend", "export", graph -> graph.add("Expand", graph.weights(1), INPUT));
        assertThatThrownBy(() -> compile(graph -> graph.add("Exp", INPUT), 50, 1, 8))
                .hasMessageContaining("batch of one");
    }

    @Test
    void refusesWhatIsPastALimitBeforeMakingIt() {
        assertRefused(
                "intermediate values",
                "smaller",
                graph -> graph.add("Expand", INPUT, graph.integers(1 << 20, 1 << 20, 2, 10)));
        assertRefused(
                "intermediate values",
                "smaller",
                graph ->
                        graph.add(
                                "Pad",
                                INPUT,
                                graph.integers(0, 0, Long.MAX_VALUE, 0, 0, -Long.MAX_VALUE)));
        assertRefused(
                "axes",
                "smaller",
                graph -> graph.add("Unsqueeze", INPUT, graph.integers(0, 1, 2, 3, 4, 5)));
        assertRefused(
                "among its constants",
                "smaller",
                graph -> {
                    String square = graph.add("ConstantOfShape", graph.integers(1000, 1000));
                    return graph.add("MatMul", square, square);
                });
        assertRefused(
                "multiplications a row",
                "smaller",
                graph -> {
                    String square =
                            graph.add(
                                    "Expand",
                                    graph.add("ReduceSum", INPUT),
                                    graph.integers(1000, 1000));
                    return graph.add("ReduceSum", graph.add("MatMul", square, square));
                });
    }

    @Test
    void theTablesAreAsCloseAsStated() {
        for (double x = -12; x < 12; x += 0.0007) {
            assertThat(CubicTable.TANH.at(x)).isCloseTo(Math.tanh(x), within(2e-8));
            assertThat(CubicTable.ERF.at(x)).isCloseTo(Erf.erf(x), within(2e-8));
        }
        assertThat(CubicTable.TANH.at(Double.NaN)).isNaN();
        assertThat(CubicTable.TANH.at(Double.NEGATIVE_INFINITY)).isEqualTo(-1);
    }
}
