package dev.myogate.models.onnx;

import dev.myogate.models.model.Classifier;
import dev.myogate.models.model.Limits;
import dev.myogate.models.model.Links;
import dev.myogate.models.model.ModelException;
import dev.myogate.models.model.Purpose;
import dev.myogate.models.model.ScoreKind;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs a compiled graph, and reads a class and scores, or values, from its outputs. */
final class OnnxClassifier implements Classifier {
    private final double[] input;
    private final boolean widthStated;
    private final boolean singlePrecision;
    private final Runnable[] steps;
    private final long multiplies;
    private final int[] inputShape;
    private final Purpose purpose;
    private final Tensor scores;
    private final @Nullable Tensor label;
    private final List<String> classes;
    private final Map<String, String> metadata;

    OnnxClassifier(
            Tensor input,
            boolean widthStated,
            CompiledGraph plan,
            List<Tensor> outputs,
            Map<String, String> metadata) {
        this.input = input.data;
        this.widthStated = widthStated;
        singlePrecision = plan.isSinglePrecision();
        steps = plan.takeSteps();
        multiplies = Math.max(plan.multiplies(), input.size());
        inputShape = input.shape;
        this.metadata = Map.copyOf(metadata);
        scores =
                outputs.stream()
                        .filter(output -> !isLabel(output))
                        .findFirst()
                        .orElseThrow(
                                () ->
                                        new ModelException(
                                                "the graph gives no scores",
                                                "export it with its probabilities"));
        label = outputs.stream().filter(OnnxClassifier::isLabel).findFirst().orElse(null);
        purpose = purpose(plan, scores, label);
        if (purpose == Purpose.REGRESSOR) {
            Limits.require(scores.size(), Limits.MAX_CLASSES, "targets");
            classes = List.of();
            return;
        }
        if (label == null || label.meaning != Tensor.Meaning.NAME) {
            Limits.require(scores.size(), Limits.MAX_CLASSES, "classes");
        }
        int count = Math.max(2, scores.size());
        classes =
                label != null && label.meaning == Tensor.Meaning.NAME
                        ? label.names
                        : IntStream.range(0, count).mapToObj(Integer::toString).toList();
        Limits.require(classes.size(), Limits.MAX_CLASSES, "classes");
        int pairs = classes.size() * (classes.size() - 1) / 2;
        boolean pairwise = scores.meaning == Tensor.Meaning.PAIRWISE;
        if (classes.size() < 2
                || count != (pairwise ? Math.max(2, pairs) : classes.size())
                || (pairwise && label == null)) {
            throw new ModelException(
                    "the graph gives "
                            + scores.size()
                            + " scores for "
                            + classes.size()
                            + " classes",
                    "export it with one score a class");
        }
    }

    private static Purpose purpose(CompiledGraph plan, Tensor scores, @Nullable Tensor label) {
        if (label != null
                || plan.origin(scores, "Softmax") != null
                || plan.origin(scores, "LogSoftmax") != null) {
            return Purpose.CLASSIFIER;
        }
        return plan.hasRegressor() ? Purpose.REGRESSOR : Purpose.UNSTATED;
    }

    private static boolean isLabel(Tensor output) {
        return output.meaning == Tensor.Meaning.NAME || output.meaning == Tensor.Meaning.INTEGER;
    }

    @Override
    public int evaluate(double[] features, double[] out) {
        for (int i = 0; i < input.length; i++) {
            input[i] = singlePrecision ? (float) features[i] : features[i];
        }
        for (Runnable step : steps) {
            step.run();
        }
        System.arraycopy(scores.data, 0, out, 0, scores.size());
        if (purpose == Purpose.REGRESSOR) {
            return NO_CLASS;
        }
        if (label != null) {
            return Math.max(0, Math.min((int) label.data[0], classes.size() - 1));
        }
        if (scores.size() == 1) {
            return out[0] > (scoreKind() == ScoreKind.PROBABILITY ? 0.5 : 0) ? 1 : 0;
        }
        return Links.firstLargest(scores.data);
    }

    @Override
    public Purpose purpose() {
        return purpose;
    }

    @Override
    public List<Integer> inputShape() {
        return Arrays.stream(inputShape).skip(inputShape.length > 1 ? 1 : 0).boxed().toList();
    }

    @Override
    public long multiplies() {
        return multiplies;
    }

    @Override
    public int width() {
        return input.length;
    }

    @Override
    public List<String> classes() {
        return classes;
    }

    @Override
    public int scoreCount() {
        return scores.size();
    }

    @Override
    public ScoreKind scoreKind() {
        if (purpose == Purpose.REGRESSOR) {
            return ScoreKind.VALUE;
        }
        return switch (scores.meaning) {
            case PROBABILITY -> ScoreKind.PROBABILITY;
            case PAIRWISE -> ScoreKind.PAIRWISE;
            default -> ScoreKind.MARGIN;
        };
    }

    @Override
    public boolean takes(int features) {
        return widthStated ? features == input.length : features >= input.length;
    }

    @Override
    public Map<String, String> metadata() {
        return metadata;
    }
}
