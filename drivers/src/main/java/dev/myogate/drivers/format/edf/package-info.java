/** Internal. EDF and BDF, with and without their plus: reading all four, and writing BDF+. */
@NullMarked
package dev.myogate.drivers.format.edf;

import org.jspecify.annotations.NullMarked;
