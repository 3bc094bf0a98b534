package dev.myogate.models;

/** From margins to probabilities and classes. StrictMath keeps them the same on every CPU. */
public final class Links {
    private Links() {}

    public static double logistic(double x) {
        return 1 / (1 + StrictMath.exp(-x));
    }

    public static void logistic(double[] in, double[] out) {
        for (int i = 0; i < in.length; i++) {
            out[i] = logistic(in[i]);
        }
    }

    public static void softmax(double[] in, double[] out) {
        double largest = in[firstLargest(in)];
        double sum = 0;
        for (int i = 0; i < in.length; i++) {
            out[i] = in[i] == largest ? 1 : StrictMath.exp(in[i] - largest);
            sum += out[i];
        }
        for (int i = 0; i < in.length; i++) {
            out[i] /= sum;
        }
    }

    public static int firstLargest(double[] values) {
        int best = 0;
        for (int i = 1; i < values.length; i++) {
            best = values[i] > values[best] ? i : best;
        }
        return best;
    }
}
