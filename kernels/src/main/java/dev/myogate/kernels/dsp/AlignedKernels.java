package dev.myogate.kernels.dsp;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Kernels of one channel each, whose outputs queue until every channel has its own. The queues grow
 * during the first blocks only.
 *
 * @param <A> an array of samples
 */
final class AlignedKernels<A> implements Kernel<A[]> {
    private final List<Kernel<A[]>> kernels;
    private final A[] single;
    private final IntFunction<A> arrays;
    private final List<A> queues = new ArrayList<>();
    private final int[] queued;

    AlignedKernels(List<Kernel<A[]>> kernels, A[] single, IntFunction<A> arrays) {
        this.kernels = kernels;
        this.single = single;
        this.arrays = arrays;
        kernels.forEach(kernel -> queues.add(arrays.apply(0)));
        queued = new int[kernels.size()];
    }

    @Override
    public int process(A[] block, int frames) {
        for (int channel = 0; channel < queued.length; channel++) {
            single[0] = block[channel];
            enqueue(channel, kernels.get(channel).process(single, frames));
        }
        return dequeue(block, frames);
    }

    @Override
    public int drain(A[] block) {
        int room = Array.getLength(block[0]);
        for (int channel = 0; channel < queued.length; channel++) {
            single[0] = block[channel];
            if (queued[channel] == 0) {
                enqueue(channel, kernels.get(channel).drain(single));
            }
        }
        return dequeue(block, room);
    }

    private void enqueue(int channel, int frames) {
        if (queued[channel] + frames > Array.getLength(queues.get(channel))) {
            A larger = arrays.apply(2 * (queued[channel] + frames));
            System.arraycopy(queues.get(channel), 0, larger, 0, queued[channel]);
            queues.set(channel, larger);
        }
        System.arraycopy(single[0], 0, queues.get(channel), queued[channel], frames);
        queued[channel] += frames;
    }

    private int dequeue(A[] block, int most) {
        int frames = most;
        for (int count : queued) {
            frames = Math.min(frames, count);
        }
        for (int channel = 0; channel < queued.length; channel++) {
            A queue = queues.get(channel);
            queued[channel] -= frames;
            System.arraycopy(queue, 0, block[channel], 0, frames);
            System.arraycopy(queue, frames, queue, 0, queued[channel]);
        }
        return frames;
    }

    @Override
    public void reset() {
        for (int channel = 0; channel < queued.length; channel++) {
            kernels.get(channel).reset();
            queued[channel] = 0;
        }
    }

    @Override
    public long saturations() {
        long count = 0;
        for (int channel = 0; channel < queued.length; channel++) {
            count += kernels.get(channel).saturations();
        }
        return count;
    }
}
