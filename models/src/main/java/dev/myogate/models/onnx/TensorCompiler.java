package dev.myogate.models.onnx;

import dev.myogate.models.model.Limits;
import dev.myogate.models.model.ModelException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Compiles a graph of whole tensors. A node whose inputs are all constant runs once, at load. Then
 * a pass from the outputs backwards drops the results that nothing reads, which in a causal network
 * that keeps only its last sample are most of them.
 */
final class TensorCompiler {
    /** Attributes that do not change what is computed here. */
    private static final Set<String> IGNORED =
            Set.of(
                    "allowzero",
                    "momentum",
                    "ratio",
                    "saturate",
                    "seed",
                    "sorted",
                    "stash_type",
                    "storage_order");

    /** A step, and every tensor that its node may read. */
    private record PlannedStep(Runnable step, List<Tensor> touched) {}

    private final CompiledGraph plan;
    private final MatrixProducts products = new MatrixProducts();
    private List<PlannedStep> planned = new ArrayList<>();
    private boolean inBody;
    private int operators;
    private long foldingCost;

    TensorCompiler(CompiledGraph plan) {
        this.plan = plan;
    }

    MatrixProducts products() {
        return products;
    }

    void compile(Message proto) {
        Limits.require(++operators, Limits.MAX_OPERATORS, "operators");
        int firstTouched = plan.touched().size();
        long before = plan.multiplies();
        Node node = new Node(proto, plan);
        // Each input or output may get a step, even an empty one.
        plan.reserve(8.0 * (node.inputCount() + node.outputs().size()));
        Objects.requireNonNull(TensorOperators.find(node.operator())).accept(node, this);
        // The operators of ai.onnx.ml carry statistics from training, which nothing needs.
        if (!proto.string(7).equals("ai.onnx.ml")) {
            for (String name : node.unread()) {
                node.require(
                        IGNORED.contains(name),
                        "the attribute " + name + " is not supported",
                        "export the layer without that option");
            }
        }
        Runnable[] steps = plan.takeSteps();
        if (isConstant(node)) {
            fold(node, steps, plan.multiplies() - before);
            return;
        }
        List<Tensor> touched =
                List.copyOf(plan.touched().subList(firstTouched, plan.touched().size()));
        for (Runnable step : steps) {
            planned.add(new PlannedStep(step, touched));
        }
    }

    /** A Scan's body may read values that are not among the node's inputs. */
    private static boolean isConstant(Node node) {
        return !node.operator().equals("Scan")
                && IntStream.range(0, node.inputCount())
                        .allMatch(i -> !node.hasInput(i) || node.inputOrEmpty(i).constant);
    }

    private void fold(Node node, Runnable[] steps, long counted) {
        plan.countMultiplies(-counted);
        foldingCost += counted + cost(steps);
        Limits.require(
                (double) foldingCost, Limits.MAX_MULTIPLIES, "multiplications among its constants");
        for (Runnable step : steps) {
            step.run();
        }
        for (String name : node.outputs()) {
            Tensor tensor = plan.find(name);
            if (tensor != null && !name.isEmpty()) {
                plan.define(name, tensor.asConstant());
            }
        }
    }

    /** Returns the cost of the steps that have not counted it themselves. */
    static long cost(Runnable[] steps) {
        return Arrays.stream(steps)
                .mapToLong(step -> step instanceof PrunableStep prunable ? prunable.cost() : 1)
                .sum();
    }

    /** Compiles the body of a loop, and returns its steps in place of planning them. */
    Runnable[] body(Node owner, Message graph) {
        owner.require(!inBody, "a loop inside a loop is not supported");
        Limits.require(graph.count(1), Limits.MAX_OPERATORS, "operators");
        List<Message> nodes = graph.messages(1);
        TensorOperators.requireSupported(graph, nodes);
        graph.messages(5).forEach(each -> plan.define(each.string(8), Tensor.read(each)));
        List<PlannedStep> outer = planned;
        planned = new ArrayList<>();
        inBody = true;
        nodes.forEach(this::compile);
        Runnable[] steps = planned.stream().map(PlannedStep::step).toArray(Runnable[]::new);
        inBody = false;
        planned = outer;
        return steps;
    }

    /** Gives the plan the steps that these outputs need, and returns them with their meanings. */
    List<Tensor> finish(List<Tensor> outputs) {
        IdentityHashMap<double[], BitSet> wanted = new IdentityHashMap<>();
        Function<double[], BitSet> wantedOf =
                data -> wanted.computeIfAbsent(data, key -> new BitSet());
        Set<double[]> whole = Collections.newSetFromMap(new IdentityHashMap<>());
        Consumer<Tensor> wantWhole =
                tensor -> {
                    if (!tensor.constant && whole.add(tensor.data)) {
                        wantedOf.apply(tensor.data).set(0, tensor.size());
                    }
                };
        outputs.forEach(this::requireClassIndex);
        outputs.forEach(wantWhole);
        List<Runnable> needed = new ArrayList<>();
        for (int i = planned.size() - 1; i >= 0; i--) {
            Runnable step = planned.get(i).step();
            if (step instanceof PrunableStep prunable) {
                prunable.keep(wantedOf.apply(prunable.output()));
                if (prunable.cost() == 0) {
                    continue;
                }
                plan.countMultiplies(prunable.cost());
                prunable.markInputs(wantedOf);
            } else {
                planned.get(i).touched().forEach(wantWhole);
            }
            needed.add(step);
        }
        Collections.reverse(needed);
        needed.forEach(plan::add);
        return outputs.stream()
                .map(each -> sumsToOne(each) ? each.meaning(Tensor.Meaning.PROBABILITY) : each)
                .toList();
    }

    /** An integer output is read as the index of a class, so any other must not pass for one. */
    private void requireClassIndex(Tensor output) {
        if (output.meaning == Tensor.Meaning.INTEGER
                && Stream.of("ArgMax", "ArgMin", "TopK", "Cast")
                        .allMatch(operator -> plan.origin(output, operator) == null)) {
            throw new ModelException(
                    "an integer output is not the index of a class",
                    "export the model with its scores as the only output");
        }
    }

    /** Knows probabilities that are spelt {@code x / sum(x)} or {@code exp(x - logsumexp(x))}. */
    private boolean sumsToOne(Tensor scores) {
        Node exp = plan.origin(scores, "Exp");
        return exp == null
                ? relatesToTotal(plan.origin(scores, "Div"), "ReduceSum")
                : plan.origin(exp.input(0), "LogSoftmax") != null
                        || relatesToTotal(plan.origin(exp.input(0), "Sub"), "ReduceLogSumExp");
    }

    private boolean relatesToTotal(@Nullable Node node, String reduction) {
        if (node == null) {
            return false;
        }
        Node total = plan.origin(node.input(1), reduction);
        return total != null
                && node.input(1).size() == 1
                && total.input(0).data == node.input(0).data;
    }
}
