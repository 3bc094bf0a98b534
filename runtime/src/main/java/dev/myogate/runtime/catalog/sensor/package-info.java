/**
 * Internal. The built-in types of source, each with its keys, its factory, its probes and its
 * emulator.
 */
@NullMarked
package dev.myogate.runtime.catalog.sensor;

import org.jspecify.annotations.NullMarked;
