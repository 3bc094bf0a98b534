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
    private final double[] lateBias;
    private final double[] gates;

    RecurrentCell(CellType type, double[][] weights, double[] bias) {
        this.type = type;
        size = weights[0].length;
        int early = type == CellType.GRU_RESET_FIRST ? 2 * size : weights.length;
        this.weights = Arrays.copyOf(weights, early);
        this.bias = bias;
        lateWeights = Arrays.copyOfRange(weights, early, weights.length);
        lateBias = Arrays.copyOfRange(bias, early, bias.length);
        gates = new double[weights.length];
        state = new double[size];
        memory = new double[size];
    }

    /** Takes one sample, whose shares of the gates start at {@code in[at]}. */
    void advance(double[] in, int at) {
        DotProducts.ofOne(weights, bias, state, gates, 0, 1);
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
            DotProducts.ofOne(lateWeights, lateBias, memory, gates, 2 * size, 1);
        }
        for (int i = 0; i < size; i++) {
            double past = resetFirst ? gates[2 * size + i] : gates[size + i] * gates[2 * size + i];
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
