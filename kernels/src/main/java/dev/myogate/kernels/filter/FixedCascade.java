package dev.myogate.kernels.filter;

import dev.myogate.kernels.dsp.FixedPoint;
import dev.myogate.kernels.dsp.Kernel;
import java.util.List;

/** A {@link Cascade} on 32-bit samples. {@link FixedBiquad} describes the arithmetic. */
final class FixedCascade implements Kernel<int[][]> {
    private final FixedPoint format = new FixedPoint();
    private final FixedBiquad[] sections;
    private final int channels;
    private boolean started;

    FixedCascade(List<Biquad> sections, int channels) {
        this.sections =
                sections.stream()
                        .map(section -> new FixedBiquad(section, channels, format))
                        .toArray(FixedBiquad[]::new);
        this.channels = channels;
    }

    @Override
    public int process(int[][] block, int frames) {
        if (frames == 0) {
            return 0;
        }
        for (FixedBiquad section : sections) {
            for (int channel = 0; !started && channel < channels; channel++) {
                section.start(channel, block[channel][0]);
            }
            section.filter(block, channels, frames);
        }
        started = true;
        return frames;
    }

    @Override
    public void reset() {
        started = false;
    }

    @Override
    public long saturations() {
        return format.saturations();
    }
}
