/** Internal. A stream of Lab Streaming Layer as a sensor. */
@NullMarked
package dev.myogate.drivers.sensor.lsl;

import org.jspecify.annotations.NullMarked;
