package dev.myogate.runtime.pipeline;

/** How a gesture model rejects what it was not trained on. */
public record Acceptance() {}
