package dev.myogate.runtime.catalog;

/**
 * A type of stage, source or output. It is an interface so that the JVM can verify a {@link
 * PartList} without loading the classes in it.
 */
public interface PartType {
    PartSpec spec();
}
