package dev.myogate.runtime.acquire;

import dev.myogate.drivers.stream.Source;
import java.util.function.Supplier;

/**
 * One of several sources.
 *
 * @param maxWaitSeconds for how long the others wait for its samples, when those are late
 */
public record NamedSource(String name, Supplier<Source> maker, double maxWaitSeconds) {
    /** Returns what one of its channels is called among those of all the sources. */
    public String channel(String own) {
        return name + "." + own;
    }
}
