/** Internal. C3D, the format of motion capture. Only its analogue signals and events are read. */
@NullMarked
package dev.myogate.drivers.format.c3d;

import org.jspecify.annotations.NullMarked;
