package dev.myogate.models.onnx;

import java.util.Arrays;

/**
 * One direction of an RNN, GRU or LSTM layer, with the gates in ONNX's order. The input's share of
 * each gate comes ready made, since it can be found for all samples at once.
 */
final class RecurrentCell {
    enum CellType {
        TANH(1),
        RELU(1),
        GRU(3),
        /** The reset gate acts on the state before its weights, not after them as in PyTorch. */
        GRU_RESET_FIRST(3),
        LSTM(4);

        final int gates;

        CellType(int gates) {
            this.gates = gates;
        }
    }

    final double[] state;
    final double[] memory;

    private final CellType type;
    private final int size;
    private final double[][] weights;
    private final double[] bias;
    private final double[][] lateWeights;
    private final double[] lateGate;
    private final double[] gates;

    /** Takes, for each value of the state, its weights in all gates. */
    RecurrentCell(CellType type, double[][] weights, double[] bias) {
        this.type = type;
        this.weights = weights;
        this.bias = bias;
        size = weights.length;
        gates = new double[bias.length];
        boolean resetFirst = type == CellType.GRU_RESET_FIRST;
        lateWeights =
                Arrays.stream(weights, 0, resetFirst ? size : 0)
                        .map(row -> Arrays.copyOfRange(row, 2 * size, 3 * size))
                        .toArray(double[][]::new);
        lateGate = new double[size];
        state = new double[size];
        memory = new double[size];
    }

    /** Takes one sample, whose shares of the gates start at {@code in[at]}. */
    void advance(double[] in, int at) {
        System.arraycopy(bias, 0, gates, 0, gates.length);
        WeightedSums.add(gates, weights, state);
        if (type == CellType.LSTM) {
            lstm(in, at);
        } else if (type.gates == 3) {
            gru(in, at);
        } else {
            for (int i = 0; i < size; i++) {
                double sum = in[at + i] + gates[i];
                state[i] =
                        type == CellType.RELU ? UnaryFunctions.relu(sum) : CubicTable.TANH.at(sum);
            }
        }
    }

    /** {@code h = (1 - z) tanh(Wx + r Rh) + z h}, with the gates z, r, h. */
    private void gru(double[] in, int at) {
        openGates(in, at, 2 * size);
        boolean resetFirst = type == CellType.GRU_RESET_FIRST;
        if (resetFirst) {
            for (int i = 0; i < size; i++) {
                memory[i] = gates[size + i] * state[i];
            }
            System.arraycopy(bias, 2 * size, lateGate, 0, size);
            WeightedSums.add(lateGate, lateWeights, memory);
        }
        for (int i = 0; i < size; i++) {
            double past = resetFirst ? lateGate[i] : gates[size + i] * gates[2 * size + i];
            double candidate = CubicTable.TANH.at(in[at + 2 * size + i] + past);
            state[i] = candidate + gates[i] * (state[i] - candidate);
        }
    }

    /** {@code c = f c + i tanh(Wx + Rh)} and {@code h = o tanh(c)}, with the gates i, o, f, c. */
    private void lstm(double[] in, int at) {
        openGates(in, at, 3 * size);
        for (int i = 0; i < size; i++) {
            double candidate = CubicTable.TANH.at(in[at + 3 * size + i] + gates[3 * size + i]);
            memory[i] = gates[2 * size + i] * memory[i] + gates[i] * candidate;
        }
        for (int i = 0; i < size; i++) {
            state[i] = gates[size + i] * CubicTable.TANH.at(memory[i]);
        }
    }

    /** The logistic function is {@code (1 + tanh(x / 2)) / 2}. */
    private void openGates(double[] in, int at, int count) {
        for (int i = 0; i < count; i++) {
            gates[i] = 0.5 + 0.5 * CubicTable.TANH.at(0.5 * (in[at + i] + gates[i]));
        }
    }
}
