package dev.myogate.models.onnx;

import dev.myogate.models.model.Limits;
import dev.myogate.models.model.ModelException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A value in the graph, with its storage. The batch is always one row, so shapes are known at load.
 * Numbers of every type are held as doubles.
 */
final class Tensor {
    static final int FLOAT = 1, UINT8 = 2, INT32 = 6, INT64 = 7, STRING = 8, BOOL = 9, DOUBLE = 11;

    /** What the numbers stand for. */
    enum Meaning {
        NUMBER,
        PROBABILITY,
        PAIRWISE,
        INTEGER,
        /** Each number is an index into {@link #names}. */
        NAME
    }

    final int[] shape;
    final double[] data;
    final Meaning meaning;
    final List<String> names;
    final boolean constant;

    Tensor(int[] shape, double[] data, Meaning meaning, List<String> names, boolean constant) {
        this.shape = shape;
        this.data = data;
        this.meaning = meaning;
        this.names = names;
        this.constant = constant;
    }

    /** Reads a TensorProto. */
    static Tensor read(Message proto) {
        String name = "tensor \"" + proto.string(8) + "\"";
        if (proto.integer(14) == 1) {
            throw new ModelException(
                    name + " is stored in another file",
                    "export the model as one file; in PyTorch, pass external_data=False");
        }
        int type = (int) proto.integer(2);
        List<String> names = proto.strings(6);
        boolean raw = proto.has(9);
        double[] data =
                switch (type) {
                    case FLOAT -> proto.floats(raw ? 9 : 4);
                    case DOUBLE -> proto.numbers(raw ? 9 : 10, 8, ByteBuffer::getDouble);
                    case INT32 ->
                            raw
                                    ? proto.numbers(9, 4, ByteBuffer::getInt)
                                    : widen(proto.integers(5));
                    case UINT8, BOOL ->
                            raw
                                    ? proto.numbers(9, 1, in -> in.get() & 0xFF)
                                    : widen(proto.integers(5));
                    case INT64 ->
                            raw
                                    ? proto.numbers(9, 8, in -> (double) in.getLong())
                                    : widen(proto.integers(7));
                    case STRING -> IntStream.range(0, names.size()).asDoubleStream().toArray();
                    default ->
                            throw new ModelException(
                                    name + " has the unsupported data type " + type,
                                    "export the model in float32, without quantisation");
                };
        long[] dims = proto.integers(1);
        Limits.require(dims.length, Limits.MAX_AXES, "axes in a tensor");
        if (Arrays.stream(dims).anyMatch(dim -> dim < 0 || dim > Integer.MAX_VALUE)
                || Arrays.stream(dims).asDoubleStream().reduce(1, (a, b) -> a * b) != data.length) {
            throw new ModelException(name + " does not fill its shape", "export the model again");
        }
        Meaning meaning =
                switch (type) {
                    case STRING -> Meaning.NAME;
                    case INT32, INT64 -> Meaning.INTEGER;
                    default -> Meaning.NUMBER;
                };
        int[] shape = Arrays.stream(dims).mapToInt(dim -> (int) dim).toArray();
        return new Tensor(shape, data, meaning, type == STRING ? names : List.of(), true);
    }

    private static double[] widen(long[] values) {
        return Arrays.stream(values).asDoubleStream().toArray();
    }

    /** Returns a view of the same storage. */
    Tensor reshaped(int... newShape) {
        return new Tensor(newShape, data, meaning, names, constant);
    }

    Tensor meaning(Meaning other) {
        return new Tensor(shape, data, other, names, constant);
    }

    Tensor asConstant() {
        return new Tensor(shape, data, meaning, names, true);
    }

    int rank() {
        return shape.length;
    }

    int size() {
        return data.length;
    }

    int lastAxis() {
        return shape.length == 0 ? 1 : shape[shape.length - 1];
    }

    /** Returns the values as a label column would show them. */
    List<String> asText() {
        return Arrays.stream(data)
                .mapToObj(
                        v -> meaning == Meaning.NAME ? names.get((int) v) : Long.toString((long) v))
                .toList();
    }
}
