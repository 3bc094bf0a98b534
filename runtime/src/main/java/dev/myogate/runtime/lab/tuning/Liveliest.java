package dev.myogate.runtime.lab.tuning;

import dev.myogate.kernels.math.Vectors;
import java.util.Arrays;

/** Finds the stretch of a band-passed trace in which its level, in decibels, varies most. */
final class Liveliest {
    private static final double BLOCK_SECONDS = 0.25;

    private Liveliest() {}

    /** Returns so many seconds of it, or all if it has no more. */
    static double[] of(double[] trace, double rateHz, double seconds) {
        int start = start(trace, rateHz, seconds);
        return Arrays.copyOfRange(
                trace, start, (int) Math.min(trace.length, start + seconds * rateHz));
    }

    static int start(double[] trace, double rateHz, double seconds) {
        int block = (int) (BLOCK_SECONDS * rateHz),
                span = (int) Math.ceil(seconds * rateHz / block);
        double[] levels = Hindsight.meanMagnitudes(trace, block);
        if (levels.length <= span) {
            return 0;
        }
        // A short dead stretch is not to look like the deepest rest.
        double least =
                Math.max(
                        Double.MIN_NORMAL,
                        Vectors.select(levels.clone(), levels.length, levels.length / 10));
        double[] logs =
                Arrays.stream(levels)
                        .map(level -> StrictMath.log(Math.max(1, level / least)))
                        .toArray();
        double sum = 0, squares = 0, most = -1;
        int best = 0;
        for (int end = 0; end < logs.length; end++) {
            double leaving = end < span ? 0 : logs[end - span];
            sum += logs[end] - leaving;
            squares += logs[end] * logs[end] - leaving * leaving;
            double spread = squares - sum * sum / span;
            if (end + 1 >= span && spread > most) {
                most = spread;
                best = end + 1 - span;
            }
        }
        return best * block;
    }
}
