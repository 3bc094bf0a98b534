/** Internal. Things that move: GPIO lines, PWM channels, servos and whatever takes messages. */
@NullMarked
package dev.myogate.drivers.emit.actuator;

import org.jspecify.annotations.NullMarked;
