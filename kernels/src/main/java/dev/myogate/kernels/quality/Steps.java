package dev.myogate.kernels.quality;

/** The change into each sample of a window. */
final class Steps {
    private final double[] steps;
    private double last = Double.NaN;
    private double largest;
    private double mean;
    private int zeros;

    Steps(int window) {
        steps = new double[window];
    }

    void measure(double[] window) {
        double before = Double.isNaN(last) ? window[0] : last, most = 0, sum = 0;
        int same = 0;
        for (int i = 0; i < window.length; i++) {
            double size = Math.abs(window[i] - before);
            steps[i] = size;
            before = window[i];
            most = size > most ? size : most;
            sum += size;
            same += size == 0 ? 1 : 0;
        }
        last = before;
        largest = most;
        mean = sum / window.length;
        zeros = same;
    }

    /** Returns the size of the change into a sample. */
    double at(int index) {
        return steps[index];
    }

    double largest() {
        return largest;
    }

    /** Returns the least change that is one, which is a count if the signal is coarse. */
    double smallest() {
        double least = Double.POSITIVE_INFINITY;
        for (double size : steps) {
            least = (size > 0 && size < least) ? size : least;
        }
        return least;
    }

    double mean() {
        return mean;
    }

    int zeros() {
        return zeros;
    }
}
