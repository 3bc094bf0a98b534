package dev.myogate.models.onnx;

import dev.myogate.models.onnx.RecurrentCell.CellType;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** An RNN, GRU or LSTM layer. Each window starts from the initial state, as in training. */
final class Recurrence {
    private static final int LENGTHS = 4, INITIAL_STATE = 5, INITIAL_MEMORY = 6, PEEPHOLES = 7;

    private final int samples;
    private final int batch;
    private final int size;
    private final int directions;
    private final double[] initialState;
    private final double[] initialMemory;
    private final Tensor states;
    private final Tensor lastState;
    private final Tensor lastMemory;

    private Recurrence(Node node, int size, int directions) {
        samples = node.input(0).shape[0];
        batch = node.input(0).shape[1];
        this.size = size;
        this.directions = directions;
        states = node.plan().allocate(Tensor.Meaning.NUMBER, samples, directions, batch, size);
        lastState = node.plan().allocate(Tensor.Meaning.NUMBER, directions, batch, size);
        lastMemory = node.plan().allocate(Tensor.Meaning.NUMBER, directions, batch, size);
        initialState = initial(node, INITIAL_STATE, lastState.size());
        initialMemory = initial(node, INITIAL_MEMORY, lastState.size());
    }

    private static double[] initial(Node node, int input, int count) {
        double[] values = node.hasInput(input) ? node.input(input).data : new double[count];
        node.require(values.length == count, "its initial state does not fit it");
        return values;
    }

    static void compile(Node node, MatrixProducts products) {
        Tensor input = node.input(0),
                weights = node.constantInput(1),
                recurrent = node.constantInput(2);
        String direction = node.text("direction", "forward");
        node.require(
                List.of("forward", "reverse", "bidirectional").contains(direction),
                "its direction is unknown");
        int directions = direction.equals("bidirectional") ? 2 : 1, size = recurrent.lastAxis();
        CellType type = type(node, directions);
        int rows = type.gates * size;
        node.require(
                input.rank() == 3
                        && node.integer("hidden_size", size) == size
                        && Arrays.equals(
                                weights.shape, new int[] {directions, rows, input.lastAxis()})
                        && Arrays.equals(recurrent.shape, new int[] {directions, rows, size}),
                "its weights do not fit an input of shape " + Arrays.toString(input.shape));
        requirePlain(node);
        double[] bias =
                node.hasInput(3) ? node.constantInput(3).data : new double[2 * directions * rows];
        node.require(bias.length == 2 * directions * rows, "its bias does not fit its weights");
        node.plan()
                .countWeights(
                        type == CellType.GRU_RESET_FIRST ? (long) directions * size * size : 0);
        Recurrence layer = new Recurrence(node, size, directions);
        node.plan().countMultiplies((long) layer.states.size() * type.gates * (size + 4));
        for (int each = 0; each < directions; each++) {
            int side = each, at = 2 * side * rows;
            double[] shares =
                    MatrixProducts.project(
                                    node,
                                    input,
                                    products.columns(node, weights, side * rows, rows),
                                    Arrays.copyOfRange(bias, at, at + rows))
                            .data;
            RecurrentCell cell =
                    new RecurrentCell(
                            type,
                            products.columns(node, recurrent, side * rows, rows),
                            Arrays.copyOfRange(bias, at + rows, at + 2 * rows));
            boolean backwards = side == 1 || direction.equals("reverse");
            node.plan().add(() -> layer.run(cell, shares, rows, side, backwards));
        }
        List<Tensor> outputs = List.of(layer.states, layer.lastState, layer.lastMemory);
        for (int i = 0; i < outputs.size(); i++) {
            if (node.hasOutput(i)) {
                node.output(i, outputs.get(i));
            }
        }
    }

    private static CellType type(Node node, int directions) {
        List<String> stated = node.texts("activations");
        CellType type =
                switch (node.operator()) {
                    case "LSTM" -> CellType.LSTM;
                    case "GRU" ->
                            node.integer("linear_before_reset", 0) == 0
                                    ? CellType.GRU_RESET_FIRST
                                    : CellType.GRU;
                    default -> stated.contains("Relu") ? CellType.RELU : CellType.TANH;
                };
        String usual =
                switch (type) {
                    case LSTM -> "Sigmoid Tanh Tanh";
                    case GRU, GRU_RESET_FIRST -> "Sigmoid Tanh";
                    case RELU -> "Relu";
                    case TANH -> "Tanh";
                };
        node.require(
                stated.isEmpty()
                        || String.join(" ", stated)
                                .equals(String.join(" ", Collections.nCopies(directions, usual))),
                "only the activations " + usual + " are supported",
                "train the layer with its default activations");
        return type;
    }

    private static void requirePlain(Node node) {
        String remedy = "export the layer without that option";
        node.require(node.integer("layout", 0) == 0, "layout 1 is not supported", remedy);
        node.require(node.integer("input_forget", 0) == 0, "input_forget is not supported", remedy);
        node.require(isAbsentOrAll(node, PEEPHOLES, 0), "peepholes are not supported", remedy);
        node.require(
                isAbsentOrAll(node, LENGTHS, node.input(0).shape[0]),
                "sequences shorter than the window are not supported",
                "export the model without packed sequences");
    }

    private static boolean isAbsentOrAll(Node node, int input, double value) {
        double[] values = node.hasInput(input) ? node.constantInput(input).data : new double[0];
        node.plan().reserve(values.length);
        return Arrays.stream(values).allMatch(each -> each == value);
    }

    private void run(RecurrentCell cell, double[] shares, int rows, int side, boolean backwards) {
        for (int member = 0; member < batch; member++) {
            int own = (side * batch + member) * size;
            System.arraycopy(initialState, own, cell.state, 0, size);
            System.arraycopy(initialMemory, own, cell.memory, 0, size);
            for (int i = 0; i < samples; i++) {
                int sample = backwards ? samples - 1 - i : i;
                cell.advance(shares, (sample * batch + member) * rows);
                System.arraycopy(
                        cell.state, 0, states.data, sample * directions * batch * size + own, size);
            }
            System.arraycopy(cell.state, 0, lastState.data, own, size);
            System.arraycopy(cell.memory, 0, lastMemory.data, own, size);
        }
    }
}
