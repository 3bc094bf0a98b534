package dev.myogate.runtime.acquire;

import org.jspecify.annotations.Nullable;

/** Picks out the changes of a trigger's level that its rule asks for. One thread at a time. */
public final class EdgeFinder {
    private final TriggerRule rule;
    private double changedAt = Double.NEGATIVE_INFINITY;

    public EdgeFinder(TriggerRule rule) {
        this.rule = rule;
    }

    /** Takes a change to a level, and returns its marker, or null if it has none or is a bounce. */
    public @Nullable String changed(boolean high, double seconds) {
        boolean steady = seconds - changedAt >= rule.debounceSeconds();
        changedAt = seconds;
        return steady ? rule.markerFor(high) : null;
    }
}
