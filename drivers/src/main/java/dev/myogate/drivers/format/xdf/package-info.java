/** Internal. XDF, the format in which Lab Streaming Layer is recorded. */
@NullMarked
package dev.myogate.drivers.format.xdf;

import org.jspecify.annotations.NullMarked;
