/** Internal. Serial ports, and the boards that talk over them. */
@NullMarked
package dev.myogate.drivers.serial;

import org.jspecify.annotations.NullMarked;
