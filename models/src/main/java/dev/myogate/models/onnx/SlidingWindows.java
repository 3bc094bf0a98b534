package dev.myogate.models.onnx;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Where the kernel of a convolution or pool lies in one channel, at each of its positions. */
final class SlidingWindows {
    private final int batch;
    private final int[] lengths;
    private final int[] kernel;
    private final int[] strides;
    private final int[] dilations;

    /** The padding before each axis, then that after each. */
    private final int[] pads;

    private final int[] positions;

    SlidingWindows(Node node, Tensor input, int[] kernel) {
        int axes = input.rank() - 2;
        node.require(
                axes >= 1 && kernel.length == axes,
                "the kernel does not fit an input of shape " + Arrays.toString(input.shape));
        batch = input.shape[0];
        lengths = Arrays.copyOfRange(input.shape, 2, input.rank());
        this.kernel = kernel;
        strides = list(node, "strides", axes, 1);
        dilations = list(node, "dilations", axes, 1);
        pads = list(node, "pads", 2 * axes, 0);
        String padding = node.text("auto_pad", "NOTSET");
        node.require(
                List.of("NOTSET", "VALID", "SAME_UPPER", "SAME_LOWER").contains(padding),
                "auto_pad is unknown");
        boolean roundUp = node.integer("ceil_mode", 0) != 0;
        positions = new int[axes];
        double entries = 1;
        for (int axis = 0; axis < axes; axis++) {
            int length = lengths[axis], stride = strides[axis];
            node.require(
                    kernel[axis] > 0 && stride > 0 && dilations[axis] > 0,
                    "a kernel size, stride or dilation is zero");
            int reach = Axes.length(node, (kernel[axis] - 1.0) * dilations[axis] + 1);
            if (padding.startsWith("SAME")) {
                int total = Math.max(0, (length - 1) / stride * stride + reach - length);
                pads[axis] = padding.equals("SAME_UPPER") ? total / 2 : total - total / 2;
                pads[axes + axis] = total - pads[axis];
            }
            int slack = length + pads[axis] + pads[axes + axis] - reach;
            int last = Math.floorDiv(roundUp ? slack + stride - 1 : slack, stride);
            // A window that rounding up adds may not start in the padding.
            positions[axis] = roundUp && last * stride >= length + pads[axis] ? last : last + 1;
            node.require(
                    positions[axis] > 0,
                    "the kernel is longer than its input",
                    "export the model with a longer window");
            entries *= (double) positions[axis] * kernel[axis];
        }
        node.plan().reserve(entries);
    }

    private static int[] list(Node node, String name, int count, int fallback) {
        return node.has(name)
                ? Axes.lengths(node, node.integers(name, count))
                : IntStream.range(0, count).map(i -> fallback).toArray();
    }

    int taps() {
        return Places.size(kernel, 0, kernel.length);
    }

    int[] outputShape(int channels) {
        return IntStream.concat(IntStream.of(batch, channels), Arrays.stream(positions)).toArray();
    }

    /** Returns the place of each tap, window after window. */
    int[] places() {
        return places(false);
    }

    /** Returns how many taps of each window lie in the input or its stated padding. */
    int[] paddedCounts() {
        int[] places = places(true), counts = new int[places.length / taps()];
        for (int i = 0, taps = taps(); i < places.length; i++) {
            counts[i / taps] += places[i] == Places.OUTSIDE ? 0 : 1;
        }
        return counts;
    }

    private int[] places(boolean withPadding) {
        int axes = lengths.length, taps = taps();
        int[] steps = Places.strides(lengths);
        int[] places = new int[Places.size(positions, 0, axes) * taps];
        for (int i = 0; i < places.length; i++) {
            int window = i / taps, tap = i % taps;
            for (int axis = axes - 1; axis >= 0 && places[i] != Places.OUTSIDE; axis--) {
                int at =
                        window % positions[axis] * strides[axis]
                                + tap % kernel[axis] * dilations[axis]
                                - pads[axis];
                if (withPadding) {
                    places[i] = at < lengths[axis] + pads[axes + axis] ? 0 : Places.OUTSIDE;
                } else {
                    places[i] =
                            at >= 0 && at < lengths[axis]
                                    ? places[i] + at * steps[axis]
                                    : Places.OUTSIDE;
                }
                window /= positions[axis];
                tap /= kernel[axis];
            }
        }
        return places;
    }
}
