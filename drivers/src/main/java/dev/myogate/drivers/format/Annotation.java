package dev.myogate.drivers.format;

/** A note at a time in a recording. Both times are in seconds. */
public record Annotation(double onset, double duration, String text) {}
