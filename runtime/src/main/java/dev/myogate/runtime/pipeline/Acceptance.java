package dev.myogate.runtime.pipeline;

import dev.myogate.models.learn.ClusterGate;

/**
 * How a gesture model rejects what it was not trained on. The gate is a working one, for one
 * thread.
 *
 * @param minOnAfter the rows that a gesture must last, within a second of another
 */
public record Acceptance(ClusterGate gate, int minOnAfter) {}
