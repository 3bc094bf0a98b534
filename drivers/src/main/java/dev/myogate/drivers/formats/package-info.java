/** Internal. Picks the reader for a file. */
@NullMarked
package dev.myogate.drivers.formats;

import org.jspecify.annotations.NullMarked;
