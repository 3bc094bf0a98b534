/** Internal. Recordings and tables stored as delimited text. */
@NullMarked
package dev.myogate.drivers.format.text;

import org.jspecify.annotations.NullMarked;
