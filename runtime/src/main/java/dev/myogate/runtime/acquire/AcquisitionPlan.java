package dev.myogate.runtime.acquire;

import java.util.function.Predicate;

/**
 * How a source is read.
 *
 * @param worker the name of its thread
 * @param seconds how much of the stream to take; infinite for all
 * @param lookAheadSeconds how much signal the stages may work on in one go, while more arrives
 * @param recording whether its samples are kept for a recorder too
 * @param aside tells by name the channels that only the recorder gets
 */
public record AcquisitionPlan(
        String worker,
        double seconds,
        double lookAheadSeconds,
        boolean recording,
        Predicate<String> aside) {}
