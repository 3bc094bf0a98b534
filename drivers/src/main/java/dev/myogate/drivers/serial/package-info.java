/** Internal. Boards that print rows of numbers. */
@NullMarked
package dev.myogate.drivers.serial;

import org.jspecify.annotations.NullMarked;
