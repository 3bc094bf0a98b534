package dev.myogate.runtime.catalog;

/**
 * A type of stage, source or output. It is an interface so that the JVM can verify a {@link
 * PartList} without loading the classes in it.
 */
public interface PartType {
    PartSpec spec();

    /** Refuses, with a remedy, if this machine lacks a library that the part needs to run. */
    default void requireInstalled() {}
}
