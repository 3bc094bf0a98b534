package dev.myogate.kernels.filter;

import dev.myogate.kernels.dsp.Kernel;
import java.util.List;

/** A {@link Cascade} on doubles, in direct form I. */
final class FloatCascade implements Kernel<double[][]> {
    /** Silence would decay into subnormal numbers, which are slow on some CPUs. */
    private static final double NEGLIGIBLE = 1e-150;

    private static final int FLUSH_PERIOD = 1024;

    /** x[n-1], x[n-2], y[n-1], y[n-2]. */
    private static final int STATE = 4;

    private final Biquad[] sections;
    private final double[][] states;
    private boolean started;
    private int sinceFlush;

    FloatCascade(List<Biquad> sections, int channels) {
        this.sections = sections.toArray(new Biquad[0]);
        states = new double[channels][STATE * sections.size()];
    }

    @Override
    public int process(double[][] block, int frames) {
        for (int from = 0; from < frames; ) {
            // Flushing at fixed sample counts keeps the output independent of block size.
            int to = Math.min(frames, from + FLUSH_PERIOD - sinceFlush);
            filter(block, from, to);
            sinceFlush += to - from;
            from = to;
            if (sinceFlush == FLUSH_PERIOD) {
                flush();
            }
        }
        return frames;
    }

    private void filter(double[][] block, int from, int to) {
        if (!started) {
            start(block);
        }
        int channel = 0;
        for (; channel + 1 < states.length; channel += 2) {
            for (int s = 0; s < sections.length; s++) {
                filterPair(s, block, channel, from, to);
            }
        }
        if (channel < states.length) {
            for (int s = 0; s < sections.length; s++) {
                filterOne(s, block[channel], states[channel], from, to);
            }
        }
    }

    /** Two channels in one loop: each one's arithmetic fills the other's feedback latency. */
    private void filterPair(int s, double[][] block, int channel, int from, int to) {
        Biquad section = sections[s];
        double b0 = section.b0(), b1 = section.b1(), b2 = section.b2();
        double a1 = section.a1(), a2 = section.a2();
        double[] left = block[channel], leftState = states[channel];
        double[] right = block[channel + 1], rightState = states[channel + 1];
        int at = STATE * s;
        double x1 = leftState[at], x2 = leftState[at + 1];
        double y1 = leftState[at + 2], y2 = leftState[at + 3];
        double u1 = rightState[at], u2 = rightState[at + 1];
        double v1 = rightState[at + 2], v2 = rightState[at + 3];
        for (int i = from; i < to; i++) {
            double x = left[i], u = right[i];
            double y = b0 * x + b1 * x1 + b2 * x2 - a2 * y2 - a1 * y1;
            double v = b0 * u + b1 * u1 + b2 * u2 - a2 * v2 - a1 * v1;
            x2 = x1;
            x1 = x;
            y2 = y1;
            y1 = y;
            u2 = u1;
            u1 = u;
            v2 = v1;
            v1 = v;
            left[i] = y;
            right[i] = v;
        }
        store(leftState, at, x1, x2, y1, y2);
        store(rightState, at, u1, u2, v1, v2);
    }

    private void filterOne(int s, double[] samples, double[] state, int from, int to) {
        Biquad c = sections[s];
        int at = STATE * s;
        double x1 = state[at], x2 = state[at + 1], y1 = state[at + 2], y2 = state[at + 3];
        for (int i = from; i < to; i++) {
            double x = samples[i];
            double y = c.b0() * x + c.b1() * x1 + c.b2() * x2 - c.a2() * y2 - c.a1() * y1;
            x2 = x1;
            x1 = x;
            y2 = y1;
            y1 = y;
            samples[i] = y;
        }
        store(state, at, x1, x2, y1, y2);
    }

    private void start(double[][] block) {
        for (int channel = 0; channel < states.length; channel++) {
            double x = block[channel][0];
            for (int s = 0; s < sections.length; s++) {
                double y = sections[s].passesDc() ? x : 0;
                store(states[channel], STATE * s, x, x, y, y);
                x = y;
            }
        }
        started = true;
    }

    private void flush() {
        for (double[] state : states) {
            for (int i = 0; i < state.length; i++) {
                state[i] = Math.abs(state[i]) < NEGLIGIBLE ? 0 : state[i];
            }
        }
        sinceFlush = 0;
    }

    private static void store(double[] state, int at, double x1, double x2, double y1, double y2) {
        state[at] = x1;
        state[at + 1] = x2;
        state[at + 2] = y1;
        state[at + 3] = y2;
    }

    @Override
    public void reset() {
        started = false;
        sinceFlush = 0;
    }
}
