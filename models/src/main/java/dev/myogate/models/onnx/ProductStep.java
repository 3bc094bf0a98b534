package dev.myogate.models.onnx;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Multiplies weights by the input's values at each of several positions: one group of a
 * convolution, or, with a single tap, a product of matrices.
 *
 * <p>The inner loop should be long. It runs over the output channels, or, where those are few and
 * the positions many, over the positions. Both ways give the same bits.
 */
final class ProductStep implements PrunableStep {
    /** From this many output channels on, a loop over them is long enough. */
    private static final int MANY_CHANNELS = 32;

    private static final int MAX_UNFOLDED = 1 << 18;

    private final double[][] weights;
    private final double[] bias;
    private final double[] input;
    private final int taps;
    private final int inputStride;
    private final double[] output;
    private final int outputStride;
    private final int channels;
    private final double[][] factors;
    private double[][] sums;
    private @Nullable UnfoldedInput unfolded;
    private int[] sources;
    private int[] targets;

    /**
     * Joins the parts.
     *
     * @param weights for each tap and input channel, the weights of the output channels
     * @param sources for each position and tap, the place of the first input channel
     * @param targets for each position, the place of the first output channel
     */
    ProductStep(
            double[][] weights,
            double[] bias,
            double[] input,
            int[] sources,
            int inputStride,
            double[] output,
            int[] targets,
            int outputStride) {
        this.weights = weights;
        this.bias = bias;
        this.input = input;
        this.sources = sources;
        this.inputStride = inputStride;
        this.output = output;
        this.targets = targets;
        this.outputStride = outputStride;
        taps = sources.length / targets.length;
        channels = weights.length / taps;
        factors = new double[2][weights.length];
        sums = new double[2][bias.length];
    }

    /** Returns the most values that it holds besides its weights. */
    long workspace() {
        return 2L * (weights.length + bias.length) + unfoldedSize();
    }

    private long unfoldedSize() {
        long size = (long) weights.length * targets.length;
        return bias.length < MANY_CHANNELS && targets.length > bias.length && size <= MAX_UNFOLDED
                ? size
                : 0;
    }

    @Override
    public void run() {
        boolean byChannel = unfolded != null;
        double[][] vectors = unfolded == null ? weights : unfolded.read(input);
        int lines = byChannel ? bias.length : targets.length;
        for (int line = 0; line < lines; line += 2) {
            int count = Math.min(2, lines - line);
            for (int i = 0; i < count; i++) {
                if (byChannel) {
                    startChannel(line + i, factors[i], sums[i]);
                } else {
                    startPosition(line + i, factors[i], sums[i]);
                }
            }
            if (count == 2) {
                WeightedSums.addPair(sums, vectors, factors);
            } else {
                WeightedSums.add(sums[0], vectors, factors[0]);
            }
            for (int i = 0; i < count; i++) {
                if (byChannel) {
                    writeChannel(line + i, sums[i]);
                } else {
                    writePosition(line + i, sums[i]);
                }
            }
        }
    }

    private void startPosition(int position, double[] patch, double[] sum) {
        for (int tap = 0, at = 0; tap < taps; tap++, at += channels) {
            int from = sources[position * taps + tap];
            if (from == Places.OUTSIDE) {
                Arrays.fill(patch, at, at + channels, 0);
            } else {
                for (int channel = 0; channel < channels; channel++, from += inputStride) {
                    patch[at + channel] = input[from];
                }
            }
        }
        System.arraycopy(bias, 0, sum, 0, sum.length);
    }

    private void writePosition(int position, double[] sum) {
        int to = targets[position];
        if (outputStride == 1) {
            System.arraycopy(sum, 0, output, to, sum.length);
        } else {
            for (int channel = 0; channel < sum.length; channel++, to += outputStride) {
                output[to] = sum[channel];
            }
        }
    }

    private void startChannel(int channel, double[] filter, double[] sum) {
        for (int k = 0; k < filter.length; k++) {
            filter[k] = weights[k][channel];
        }
        Arrays.fill(sum, bias[channel]);
    }

    private void writeChannel(int channel, double[] sum) {
        int offset = channel * outputStride;
        // The targets rise, so their span tells whether they lie side by side.
        if (targets[targets.length - 1] - targets[0] == targets.length - 1) {
            System.arraycopy(sum, 0, output, targets[0] + offset, sum.length);
        } else {
            for (int i = 0; i < sum.length; i++) {
                output[targets[i] + offset] = sum[i];
            }
        }
    }

    @Override
    public double[] output() {
        return output;
    }

    @Override
    public void keep(BitSet wanted) {
        int[] kept =
                IntStream.range(0, targets.length)
                        .filter(
                                i ->
                                        IntStream.range(0, bias.length)
                                                .anyMatch(
                                                        o ->
                                                                wanted.get(
                                                                        targets[i]
                                                                                + o
                                                                                        * outputStride)))
                        .toArray();
        sources = Places.groups(sources, taps, kept);
        targets = Places.groups(targets, 1, kept);
        if (unfoldedSize() > 0) {
            unfolded = new UnfoldedInput(sources, taps, channels, inputStride);
            sums = new double[2][targets.length];
        }
    }

    @Override
    public void markInputs(Function<double[], BitSet> wanted) {
        BitSet read = wanted.apply(input);
        for (int from : sources) {
            for (int channel = 0; from != Places.OUTSIDE && channel < channels; channel++) {
                read.set(from + channel * inputStride);
            }
        }
    }

    @Override
    public long cost() {
        return (long) targets.length * weights.length * weights[0].length;
    }
}
