/** Internal. Finds the ports, buses and boards that a config could name. */
@NullMarked
package dev.myogate.drivers.sensor.discover;

import org.jspecify.annotations.NullMarked;
