/** Internal. Transports for bytes. None of them knows what the bytes mean. */
@NullMarked
package dev.myogate.drivers.link;

import org.jspecify.annotations.NullMarked;
