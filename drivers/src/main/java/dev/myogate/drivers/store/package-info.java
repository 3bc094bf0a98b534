/** Internal. Files that are valid at every moment, on a disk that may fail at any. */
@NullMarked
package dev.myogate.drivers.store;

import org.jspecify.annotations.NullMarked;
