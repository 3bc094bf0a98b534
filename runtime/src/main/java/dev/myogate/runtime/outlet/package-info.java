/**
 * The outputs that a config lists. Each has a thread of its own, and none can hold up the pipeline.
 */
@NullMarked
package dev.myogate.runtime.outlet;

import org.jspecify.annotations.NullMarked;
