package dev.myogate.models.onnx;

import java.util.function.DoubleFunction;

/**
 * A function that levels off by ±10, as a cubic about each multiple of 1/32.
 *
 * <p>Error: under 2e-8. Cost: four multiplies, where StrictMath's tanh calls native code. Plain
 * arithmetic is the same on every CPU.
 */
final class CubicTable {
    private static final int PER_UNIT = 32, LAST = 10 * PER_UNIT;

    /** Adding this rounds a small number, and leaves it in the low bits. */
    private static final double ROUNDER = 0x1.8p52;

    static final CubicTable TANH =
            new CubicTable(
                    x -> {
                        double y = StrictMath.tanh(x), slope = 1 - y * y;
                        return new double[] {y, slope, -y * slope, slope * (y * y - 1 / 3.0)};
                    });

    static final CubicTable ERF =
            new CubicTable(
                    x -> {
                        double slope = 2 / Math.sqrt(Math.PI) * StrictMath.exp(-x * x);
                        // Abramowitz and Stegun 7.1.6.
                        double sum = 0, term = x;
                        for (int n = 1; sum + term != sum; n++) {
                            sum += term;
                            term *= 2 * x * x / (2 * n + 1);
                        }
                        return new double[] {
                            slope * sum, slope, -x * slope, slope * (2 * x * x - 1) / 3
                        };
                    });

    private final double[] terms = new double[4 * (2 * LAST + 1)];

    private CubicTable(DoubleFunction<double[]> taylorSeries) {
        for (int i = -LAST; i <= LAST; i++) {
            double[] series = taylorSeries.apply((double) i / PER_UNIT);
            for (int power = 0, scale = 1; power < 4; power++, scale *= PER_UNIT) {
                terms[4 * (i + LAST) + power] = series[power] / scale;
            }
        }
    }

    double at(double x) {
        double scaled = x * PER_UNIT;
        if (!(Math.abs(scaled) < LAST)) {
            return Math.signum(x);
        }
        double rounded = scaled + ROUNDER, rest = scaled - (rounded - ROUNDER);
        int i = 4 * ((int) Double.doubleToRawLongBits(rounded) + LAST);
        return terms[i] + rest * (terms[i + 1] + rest * (terms[i + 2] + rest * terms[i + 3]));
    }
}
