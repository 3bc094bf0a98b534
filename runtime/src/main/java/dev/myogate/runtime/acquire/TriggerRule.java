package dev.myogate.runtime.acquire;

import org.jspecify.annotations.Nullable;

/**
 * A checked {@code [[trigger]]} table: which edges of which signal become markers.
 *
 * @param channel empty for a pin
 * @param pin negative for a channel
 * @param threshold from which the channel is high, in its unit
 * @param debounceSeconds how long the level before an edge must have lasted
 */
public record TriggerRule(
        String channel,
        int pin,
        double threshold,
        TriggerEdge edge,
        double debounceSeconds,
        String text) {
    /** The changes that count. */
    public enum TriggerEdge {
        RISING,
        FALLING,
        BOTH
    }

    /** Returns the marker for a change to this level, or null if that is none. */
    public @Nullable String markerFor(boolean high) {
        if (edge == TriggerEdge.BOTH) {
            return text + (high ? " high" : " low");
        }
        return high == (edge == TriggerEdge.RISING) ? text : null;
    }
}
