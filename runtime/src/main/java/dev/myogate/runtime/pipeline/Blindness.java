package dev.myogate.runtime.pipeline;

import dev.myogate.drivers.stream.StreamFormat;
import dev.myogate.kernels.quality.Quality;
import dev.myogate.runtime.event.EventSlot;
import java.util.BitSet;
import java.util.Set;

/** The channels whose electrodes say nothing of their muscles. One thread only. */
public final class Blindness {
    private static final Set<String> BLINDING =
            Set.of(
                    Quality.LOST.key(),
                    Quality.FLAT.key(),
                    Quality.SATURATED.key(),
                    Quality.LEAD_OFF.key());

    private final BitSet channels = new BitSet(StreamFormat.MAX_CHANNELS);

    /** Takes a quality event. */
    public void note(EventSlot quality) {
        channels.set(quality.channel(), BLINDING.contains(quality.label()));
    }

    /** Tells of one channel, or for {@link EventSlot#ALL} of any. */
    public boolean affects(int channel) {
        return channel == EventSlot.ALL ? !channels.isEmpty() : channels.get(channel);
    }

    public boolean affectsAny(BitSet wanted) {
        return channels.intersects(wanted);
    }
}
