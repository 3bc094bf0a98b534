package dev.myogate.models.onnx;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Multiplies rows of weights by the input's values at each of several positions: one group of a
 * convolution, or, with a single tap, a product of matrices.
 */
final class ProductStep implements PrunableStep {
    private final double[][] weights;
    private final double[] bias;
    private final double[] input;
    private final int taps;
    private final int inputStride;
    private final double[] output;
    private final int outputStride;
    private final int channels;
    private final double[][] patches;
    private int[] sources;
    private int[] targets;

    /**
     * Joins the parts.
     *
     * @param weights for each output channel, tap after tap, the weights of the input channels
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
        channels = weights[0].length / taps;
        patches = new double[Math.min(targets.length, DotProducts.VECTORS)][weights[0].length];
    }

    @Override
    public void run() {
        int position = 0;
        for (; position + DotProducts.VECTORS <= targets.length; position += DotProducts.VECTORS) {
            for (int i = 0; i < DotProducts.VECTORS; i++) {
                gather(position + i, patches[i]);
            }
            DotProducts.ofFour(weights, bias, patches, output, targets, position, outputStride);
        }
        for (; position < targets.length; position++) {
            gather(position, patches[0]);
            DotProducts.ofOne(weights, bias, patches[0], output, targets[position], outputStride);
        }
    }

    private void gather(int position, double[] patch) {
        for (int tap = 0, at = 0; tap < taps; tap++, at += channels) {
            int from = sources[position * taps + tap];
            if (from == Places.OUTSIDE) {
                Arrays.fill(patch, at, at + channels, 0);
            } else {
                for (int channel = 0; channel < channels; channel++) {
                    patch[at + channel] = input[from + channel * inputStride];
                }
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
                                        IntStream.range(0, weights.length)
                                                .anyMatch(
                                                        o ->
                                                                wanted.get(
                                                                        targets[i]
                                                                                + o
                                                                                        * outputStride)))
                        .toArray();
        sources = Places.groups(sources, taps, kept);
        targets = Places.groups(targets, 1, kept);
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
