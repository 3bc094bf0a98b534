package dev.myogate.drivers.format.array;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongToDoubleFunction;

/**
 * An array of real numbers, wherever they are kept.
 *
 * @param whole whether its type holds only whole numbers
 * @param store gives the number at an address: the sum of each index times its axis's stride
 */
public record NumberArray(List<Dimension> axes, boolean whole, LongToDoubleFunction store) {
    /** One dimension. */
    public record Dimension(long size, long stride) {}

    /**
     * Describes elements that follow one another, the first index changing fastest, as MATLAB's do.
     */
    public static NumberArray byColumns(long[] sizes, boolean whole, LongToDoubleFunction element) {
        List<Dimension> axes = new ArrayList<>();
        long stride = 1;
        for (long size : sizes) {
            axes.add(new Dimension(size, stride));
            stride *= size;
        }
        return new NumberArray(axes, whole, element);
    }

    /** Returns the axes that have more than one element. */
    List<Dimension> longAxes() {
        return axes.stream().filter(axis -> axis.size() != 1).toList();
    }

    long count() {
        return axes.stream().mapToLong(Dimension::size).reduce(1, (a, b) -> a * b);
    }

    long rows() {
        return axes.isEmpty() ? 1 : axes.get(0).size();
    }

    /**
     * Returns an element, counted with the first index changing fastest, or NaN if there is none.
     */
    double at(long index) {
        long address = 0;
        long rest = index;
        for (Dimension axis : axes) {
            if (axis.size() == 0) {
                return Double.NaN;
            }
            address += rest % axis.size() * axis.stride();
            rest /= axis.size();
        }
        return index < 0 || rest > 0 ? Double.NaN : store.applyAsDouble(address);
    }
}
