/**
 * Internal. Files of named arrays, as MATLAB and NumPy write them, and the search for the signals
 * among those.
 */
@NullMarked
package dev.myogate.drivers.format.array;

import org.jspecify.annotations.NullMarked;
