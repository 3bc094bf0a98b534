/**
 * Internal. Boards with a binary protocol. Each knows its commands and frames, and no transport.
 */
@NullMarked
package dev.myogate.drivers.sensor.boards;

import org.jspecify.annotations.NullMarked;
