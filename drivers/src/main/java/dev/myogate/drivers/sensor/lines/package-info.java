/** Internal. Boards that print rows of numbers. */
@NullMarked
package dev.myogate.drivers.sensor.lines;

import org.jspecify.annotations.NullMarked;
