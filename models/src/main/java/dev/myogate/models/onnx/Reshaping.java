package dev.myogate.models.onnx;

import dev.myogate.models.model.Limits;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/** Operators that move values without changing them. */
final class Reshaping {
    private Reshaping() {}

    static void flatten(Node node) {
        Tensor input = node.input(0);
        long axis = node.integer("axis", 1);
        node.require(
                axis == 0 || (axis == 1 && input.shape.length > 0 && input.shape[0] == 1),
                "the result is not one row");
        node.output(0, input.reshaped(1, input.size()));
    }

    static void reshape(Node node) {
        Tensor input = node.input(0);
        Tensor target = node.inputOrEmpty(1);
        node.require(target.constant, "the new shape must be a constant");
        double[] wanted = target.data;
        int[] shape = new int[wanted.length];
        double known = 1;
        for (int i = 0; i < shape.length; i++) {
            shape[i] = wanted[i] == 0 && i < input.shape.length ? input.shape[i] : (int) wanted[i];
            known *= shape[i] == -1 ? 1 : shape[i];
        }
        double size = 1;
        for (int i = 0; i < shape.length; i++) {
            shape[i] = shape[i] == -1 ? (int) (input.size() / known) : shape[i];
            size *= Math.max(0, shape[i]);
        }
        node.require(
                size == input.size(), "the new shape does not hold " + input.size() + " values");
        node.output(0, input.reshaped(shape));
    }

    static void concat(Node node) {
        int[] shape = node.input(0).shape.clone();
        node.require(shape.length > 0, "an input has no axis");
        Tensor.Meaning meaning = Tensor.Meaning.NUMBER;
        double[][] parts = new double[node.inputCount()][];
        for (int i = 0; i < parts.length; i++) {
            Tensor part = node.input(i);
            node.requireLastAxis(part, 0);
            parts[i] = part.data;
            // A binary network's scores are 1 - p beside p.
            meaning = part.meaning == Tensor.Meaning.PROBABILITY ? part.meaning : meaning;
        }
        long size = Arrays.stream(parts).mapToLong(part -> part.length).sum();
        shape[shape.length - 1] = (int) Math.min(size, Integer.MAX_VALUE);
        Tensor result = node.plan().allocate(meaning, shape);
        node.plan()
                .add(
                        () -> {
                            int at = 0;
                            for (double[] part : parts) {
                                System.arraycopy(part, 0, result.data, at, part.length);
                                at += part.length;
                            }
                        });
        node.output(0, result);
    }

    /**
     * ArrayFeatureExtractor: either chooses columns, or looks a class index up among the labels.
     */
    static void pick(Node node) {
        Tensor from = node.input(0);
        Tensor indices = node.input(1);
        if (!indices.constant) {
            node.require(
                    from.constant && indices.size() == 1,
                    "the indices must be constant or one class");
            Limits.require(from.size(), Limits.MAX_CLASSES, "classes");
            Tensor label = node.plan().allocate(Tensor.Meaning.NAME, from.asText(), 1, 1);
            node.plan().add(() -> label.data[0] = indices.data[0]);
            node.output(0, label);
            return;
        }
        node.require(from.lastAxis() == from.size(), "the input is not one row");
        int[] columns = Arrays.stream(indices.data).mapToInt(index -> (int) index).toArray();
        node.require(
                Arrays.stream(columns).allMatch(column -> column >= 0 && column < from.size()),
                "an index is out of range");
        // Some of the duels are no longer the whole set.
        Tensor.Meaning meaning =
                from.meaning == Tensor.Meaning.PAIRWISE ? Tensor.Meaning.NUMBER : from.meaning;
        Tensor result = node.plan().allocate(meaning, from.names, 1, columns.length);
        node.plan()
                .add(
                        () -> {
                            for (int i = 0; i < columns.length; i++) {
                                result.data[i] = from.data[columns[i]];
                            }
                        });
        node.output(0, result);
    }

    /** LabelEncoder, as far as it names the classes that an ArgMax numbers. */
    static void encodeLabel(Node node) {
        Tensor index = node.input(0);
        List<String> names = node.labels("values_strings", "values_int64s");
        node.require(
                index.meaning == Tensor.Meaning.INTEGER
                        && index.size() == 1
                        && Arrays.equals(
                                node.integers("keys_int64s"),
                                LongStream.range(0, names.size()).toArray()),
                "it may only name the classes 0, 1, 2 and so on");
        Tensor label = node.plan().allocate(Tensor.Meaning.NAME, names, index.shape);
        node.plan().add(() -> label.data[0] = index.data[0]);
        node.output(0, label);
    }
}
