package dev.myogate.models.onnx;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Computes each result from a few values, whose places were worked out at load. Broadcasting,
 * slicing, pooling and reducing differ only in those places.
 */
final class IndexedStep implements PrunableStep {
    /** The arithmetic. Result i goes to {@code targets[i]}. */
    interface IndexedLoop {
        /** {@code sources[n]} has equally many places in input n for each result. */
        void run(int[] targets, int[][] sources);
    }

    private final double[] output;
    private final List<double[]> inputs;
    private final IndexedLoop loop;
    private final int[][] sources;
    private int[] targets;

    IndexedStep(
            double[] output,
            int[] targets,
            List<double[]> inputs,
            int[][] sources,
            IndexedLoop loop) {
        this.output = output;
        this.targets = targets;
        this.inputs = inputs;
        this.sources = sources;
        this.loop = loop;
    }

    /** Adds a step that fills a whole tensor from one other. */
    static Tensor add(Node node, Tensor result, Tensor input, int[] sources, IndexedLoop loop) {
        node.plan()
                .add(
                        new IndexedStep(
                                result.data,
                                Places.all(result.size()),
                                List.of(input.data),
                                new int[][] {sources},
                                loop));
        return result;
    }

    static IndexedStep copy(double[] in, int[] from, double[] out, int[] to) {
        return new IndexedStep(
                out,
                to,
                List.of(in),
                new int[][] {from},
                (targets, sources) -> {
                    int[] places = sources[0];
                    for (int i = 0; i < targets.length; i++) {
                        out[targets[i]] = in[places[i]];
                    }
                });
    }

    @Override
    public void run() {
        loop.run(targets, sources);
    }

    @Override
    public double[] output() {
        return output;
    }

    @Override
    public void keep(BitSet wanted) {
        int[] kept =
                IntStream.range(0, targets.length).filter(i -> wanted.get(targets[i])).toArray();
        if (kept.length < targets.length) {
            Arrays.setAll(
                    sources,
                    n -> Places.groups(sources[n], sources[n].length / targets.length, kept));
            targets = Places.groups(targets, 1, kept);
        }
    }

    @Override
    public void markInputs(Function<double[], BitSet> wanted) {
        for (int n = 0; n < sources.length; n++) {
            BitSet read = wanted.apply(inputs.get(n));
            for (int place : sources[n]) {
                if (place != Places.OUTSIDE) {
                    read.set(place);
                }
            }
        }
    }

    @Override
    public long cost() {
        return sources[0].length;
    }
}
