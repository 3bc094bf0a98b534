package dev.myogate.models.onnx;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Scan, which runs a small graph on each slice of a tensor. A kNN finds its distances so. */
final class ScanLoop {
    private ScanLoop() {}

    static void compile(Node node, TensorCompiler compiler) {
        CompiledGraph plan = node.plan();
        for (String name :
                List.of(
                        "scan_input_axes",
                        "scan_input_directions",
                        "scan_output_axes",
                        "scan_output_directions")) {
            node.require(
                    Arrays.stream(node.integers(name)).allMatch(value -> value == 0),
                    "only a scan forwards along the first axis is supported");
        }
        Message graph = node.graph("body");
        List<Message> formals = graph.messages(11), results = graph.messages(12);
        long scanned = node.integer("num_scan_inputs", 0);
        node.require(
                scanned >= 1
                        && scanned <= node.inputCount()
                        && formals.size() == node.inputCount()
                        && results.size() == node.outputs().size()
                        && results.size() >= formals.size() - scanned,
                "its body does not fit its inputs and outputs");
        int states = formals.size() - (int) scanned;
        Tensor[] inputs =
                IntStream.range(0, formals.size()).mapToObj(node::input).toArray(Tensor[]::new);
        int rounds = inputs[states].rank() == 0 ? 0 : inputs[states].shape[0];
        double[][] inner = new double[inputs.length][];
        long copied = 0;
        for (int i = 0; i < inputs.length; i++) {
            int[] shape = inputs[i].shape;
            node.require(
                    i < states || (shape.length > 0 && shape[0] == rounds),
                    "its inputs differ in length");
            Tensor formal =
                    Rearranging.allocate(
                            node,
                            inputs[i],
                            i < states ? shape : Arrays.copyOfRange(shape, 1, shape.length));
            plan.define(formals.get(i).string(1), formal);
            inner[i] = formal.data;
            copied += formal.size();
        }
        long before = plan.multiplies();
        Runnable[] steps = compiler.body(node, graph);
        long counted = plan.multiplies() - before;
        double[][] given = new double[results.size()][], outputs = new double[results.size()][];
        for (int i = 0; i < given.length; i++) {
            Tensor result = plan.find(results.get(i).string(1));
            if (result == null || (i < states && result.size() != inner[i].length)) {
                throw node.refusal("its body does not compute its outputs");
            }
            Tensor output =
                    Rearranging.allocate(
                            node,
                            result,
                            i < states
                                    ? result.shape
                                    : IntStream.concat(
                                                    IntStream.of(rounds),
                                                    Arrays.stream(result.shape))
                                            .toArray());
            given[i] = result.data;
            outputs[i] = output.data;
            copied += result.size() + 1;
            node.output(i, output);
        }
        double cost = (double) rounds * (counted + copied + TensorCompiler.cost(steps));
        plan.countMultiplies((long) Math.min(cost, Integer.MAX_VALUE) - counted);
        plan.add(
                () -> {
                    for (int round = 0; round < rounds; round++) {
                        for (int i = 0; i < inner.length; i++) {
                            double[] from = i < states && round > 0 ? outputs[i] : inputs[i].data;
                            System.arraycopy(
                                    from,
                                    i < states ? 0 : round * inner[i].length,
                                    inner[i],
                                    0,
                                    inner[i].length);
                        }
                        for (Runnable step : steps) {
                            step.run();
                        }
                        for (int i = 0; i < given.length; i++) {
                            System.arraycopy(
                                    given[i],
                                    0,
                                    outputs[i],
                                    i < states ? 0 : round * given[i].length,
                                    given[i].length);
                        }
                    }
                });
    }
}
