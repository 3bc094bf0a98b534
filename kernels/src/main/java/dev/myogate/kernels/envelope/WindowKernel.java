package dev.myogate.kernels.envelope;

import dev.myogate.kernels.dsp.Kernel;

/**
 * What the kernels on a trailing window share: the position in the window's circular history, and a
 * start as if the first sample had always been there.
 *
 * @param <A> the array type of one channel
 */
abstract class WindowKernel<A> implements Kernel<A[]> {
    final int window;
    private int position;
    private boolean started;

    WindowKernel(int window) {
        this.window = window;
    }

    /** Fills a channel's window with the first of the samples. */
    abstract void start(int channel, A samples);

    /** Filters a run of samples whose places in the history begin at {@code slot}. */
    abstract void filter(int channel, A samples, int from, int to, int slot);

    /** Called when every slot of a channel's history has been replaced once more. */
    void wrapped(int channel) {}

    @Override
    public final int process(A[] block, int frames) {
        for (int from = 0; from < frames; ) {
            int to = Math.min(frames, from + window - position);
            boolean wraps = position + to - from == window;
            for (int channel = 0; channel < block.length; channel++) {
                if (!started) {
                    start(channel, block[channel]);
                }
                filter(channel, block[channel], from, to, position);
                if (wraps) {
                    wrapped(channel);
                }
            }
            started = true;
            position = wraps ? 0 : position + to - from;
            from = to;
        }
        return frames;
    }

    @Override
    public final void reset() {
        position = 0;
        started = false;
    }
}
