package dev.myogate.models.model;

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

    /**
     * Replaces each x with {@code exp(-rate x)}, within 1e-12, as a short series raised to the
     * power 1024. Plain arithmetic is the same on every CPU too, and these loops become vector
     * instructions.
     */
    public static void decay(double[] values, double rate) {
        for (int i = 0; i < values.length; i++) {
            values[i] = Math.max(values[i] * (-rate / 1024), -0.5);
        }
        for (int i = 0; i < values.length; i++) {
            double y = values[i];
            values[i] =
                    1 + y * (1 + y * (1 / 2.0 + y * (1 / 6.0 + y * (1 / 24.0 + y * (1 / 120.0)))));
        }
        for (int round = 0; round < 2; round++) {
            for (int i = 0; i < values.length; i++) {
                double power = values[i] * values[i];
                power *= power;
                power *= power;
                power *= power;
                values[i] = power * power;
            }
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
