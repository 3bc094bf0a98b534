/** Internal. Capture that the kernel clocks, through Linux's industrial I/O subsystem. */
@NullMarked
package dev.myogate.drivers.sensor.iio;

import org.jspecify.annotations.NullMarked;
