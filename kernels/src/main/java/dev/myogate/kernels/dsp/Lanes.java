package dev.myogate.kernels.dsp;

import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** A kernel with a {@link Lane} for each channel. Output n comes with input n + look-ahead. */
public final class Lanes<A> implements Kernel<A[]> {
    private final List<Lane<A>> lanes;
    private final int lookAhead;
    private final ToIntFunction<A> capacity;
    private boolean started;

    /** How many outputs to come still belong before the first sample. */
    private int early;

    private int heldBack;

    private Lanes(int channels, int lookAhead, Supplier<Lane<A>> lane, ToIntFunction<A> capacity) {
        lanes = Stream.generate(lane).limit(channels).toList();
        this.lookAhead = lookAhead;
        this.capacity = capacity;
    }

    public static Kernel<double[][]> ofFloat(
            int channels, int lookAhead, Supplier<Lane<double[]>> lane) {
        return new Lanes<>(channels, lookAhead, lane, samples -> samples.length);
    }

    public static Kernel<int[][]> ofFixed(int channels, int lookAhead, Supplier<Lane<int[]>> lane) {
        return new Lanes<>(channels, lookAhead, lane, samples -> samples.length);
    }

    @Override
    public int process(A[] block, int frames) {
        if (frames == 0) {
            return 0;
        }
        if (!started) {
            for (int channel = 0; channel < block.length; channel++) {
                lanes.get(channel).start(block[channel]);
            }
            started = true;
            early = lookAhead;
            heldBack = lookAhead;
        }
        for (int channel = 0; channel < block.length; channel++) {
            lanes.get(channel).filter(block[channel], frames);
        }
        return withoutEarly(block, frames);
    }

    @Override
    public int drain(A[] block) {
        int written = 0;
        while (written == 0 && heldBack > 0) {
            int frames = Math.min(heldBack, capacity.applyAsInt(block[0]));
            for (int channel = 0; channel < block.length; channel++) {
                lanes.get(channel).finish(block[channel], frames);
            }
            heldBack -= frames;
            written = withoutEarly(block, frames);
        }
        return written;
    }

    private int withoutEarly(A[] block, int frames) {
        int dropped = Math.min(early, frames);
        if (dropped > 0) {
            for (A samples : block) {
                System.arraycopy(samples, dropped, samples, 0, frames - dropped);
            }
            early -= dropped;
        }
        return frames - dropped;
    }

    @Override
    public void reset() {
        started = false;
        heldBack = 0;
    }

    @Override
    public long saturations() {
        long count = 0;
        for (int channel = 0; channel < lanes.size(); channel++) {
            count += lanes.get(channel).saturations();
        }
        return count;
    }
}
