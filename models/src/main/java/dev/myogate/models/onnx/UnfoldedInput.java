package dev.myogate.models.onnx;

import java.util.stream.IntStream;

/** A convolution's input as a row for each tap and channel, with a value for each position. */
final class UnfoldedInput {
    private final int channels;
    private final int channelStride;
    private final double[][] rows;

    /**
     * For each tap, the evenly spaced stretches of its places, as first position, first place,
     * spacing and length. What no stretch covers is padding, and stays zero.
     */
    private final int[][] stretches;

    /** Takes the place of the first channel for each position and tap. */
    UnfoldedInput(int[] sources, int taps, int channels, int channelStride) {
        this.channels = channels;
        this.channelStride = channelStride;
        int positions = sources.length / taps;
        rows = new double[taps * channels][positions];
        stretches =
                IntStream.range(0, taps)
                        .mapToObj(
                                tap ->
                                        stretches(
                                                IntStream.range(0, positions)
                                                        .map(i -> sources[i * taps + tap])
                                                        .toArray()))
                        .toArray(int[][]::new);
    }

    private static int[] stretches(int[] places) {
        IntStream.Builder found = IntStream.builder();
        for (int start = 0, end; start < places.length; start = end) {
            end = start + 1;
            if (places[start] != Places.OUTSIDE) {
                int spacing = end < places.length ? places[end] - places[start] : 1;
                while (end < places.length
                        && places[end] != Places.OUTSIDE
                        && places[end] - places[end - 1] == spacing) {
                    end++;
                }
                found.add(start).add(places[start]).add(spacing).add(end - start);
            }
        }
        return found.build().toArray();
    }

    double[][] read(double[] input) {
        for (int tap = 0; tap < stretches.length; tap++) {
            int[] own = stretches[tap];
            for (int i = 0; i < own.length; i += 4) {
                for (int channel = 0; channel < channels; channel++) {
                    copy(
                            input,
                            own[i + 1] + channel * channelStride,
                            own[i + 2],
                            rows[tap * channels + channel],
                            own[i],
                            own[i + 3]);
                }
            }
        }
        return rows;
    }

    private static void copy(
            double[] input, int from, int spacing, double[] row, int to, int length) {
        if (spacing == 1) {
            System.arraycopy(input, from, row, to, length);
        } else {
            for (int i = 0; i < length; i++) {
                row[to + i] = input[from + i * spacing];
            }
        }
    }
}
