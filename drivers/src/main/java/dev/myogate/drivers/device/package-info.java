/** Internal. What every sensor has in common: supervision, loss accounting, and scaling. */
@NullMarked
package dev.myogate.drivers.device;

import org.jspecify.annotations.NullMarked;
