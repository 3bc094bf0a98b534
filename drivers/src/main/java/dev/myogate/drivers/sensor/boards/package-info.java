/**
 * Internal. Boards with a binary protocol, each with its firmware for the emulator. A board knows
 * its commands and frames, and no transport.
 */
@NullMarked
package dev.myogate.drivers.sensor.boards;

import org.jspecify.annotations.NullMarked;
