/**
 * Internal. Finds ports, buses and boards, and matches them to the probes that it is given. It
 * names no type of sensor.
 */
@NullMarked
package dev.myogate.drivers.sensor.discover;

import org.jspecify.annotations.NullMarked;
