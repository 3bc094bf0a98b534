/** Internal. What every sensor has in common: supervision, loss accounting, and scaling. */
@NullMarked
package dev.myogate.drivers.sensor;

import org.jspecify.annotations.NullMarked;
