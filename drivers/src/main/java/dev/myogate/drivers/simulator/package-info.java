/** Internal. Synthetic surface EMG that knows when its muscles are active. */
@NullMarked
package dev.myogate.drivers.simulator;

import org.jspecify.annotations.NullMarked;
