/** Internal. Picks the reader for a file. */
@NullMarked
package dev.myogate.drivers.format.open;

import org.jspecify.annotations.NullMarked;
