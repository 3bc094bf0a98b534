/**
 * Internal. Plays the firmware of any serial board on a link, so that a config can be tried without
 * hardware. Each firmware is beside its protocol.
 */
@NullMarked
package dev.myogate.drivers.sensor.emulate;

import org.jspecify.annotations.NullMarked;
