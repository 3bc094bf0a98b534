/**
 * Internal. Plays the firmware of serial boards, so that a config can be tried without hardware.
 */
@NullMarked
package dev.myogate.drivers.sensor.emulate;

import org.jspecify.annotations.NullMarked;
