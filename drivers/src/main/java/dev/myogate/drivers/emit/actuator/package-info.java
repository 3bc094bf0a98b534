/** Internal. Things that move: GPIO lines, PWM channels and serial devices. */
@NullMarked
package dev.myogate.drivers.emit.actuator;

import org.jspecify.annotations.NullMarked;
