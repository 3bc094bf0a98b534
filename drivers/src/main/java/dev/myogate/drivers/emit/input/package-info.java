/** Internal. A keyboard and a mouse: on this machine through uinput, or on another through USB. */
@NullMarked
package dev.myogate.drivers.emit.input;

import org.jspecify.annotations.NullMarked;
