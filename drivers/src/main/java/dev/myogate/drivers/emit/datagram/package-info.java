/** Internal. UDP datagrams, and the OSC messages that they may carry. */
@NullMarked
package dev.myogate.drivers.emit.datagram;

import org.jspecify.annotations.NullMarked;
