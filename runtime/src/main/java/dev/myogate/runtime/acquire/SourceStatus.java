package dev.myogate.runtime.acquire;

/**
 * How one of several sources fares.
 *
 * @param link waiting, streaming or lost
 * @param measuredHz NaN if it is not known
 * @param lateSeconds how much of its signal came too late to be combined; its own recording has it
 */
public record SourceStatus(
        String name, String link, double rateHz, double measuredHz, double lateSeconds) {}
