/** Internal. Synthetic surface EMG that knows when its muscles are active. */
@NullMarked
package dev.myogate.drivers.sensor.simulator;

import org.jspecify.annotations.NullMarked;
