package dev.myogate.runtime.worker;

/**
 * How a worker fares.
 *
 * @param up false from a failure until it has worked for a while again
 * @param error the latest failure, or empty
 */
public record WorkerStatus(String name, boolean up, int failures, String error) {}
