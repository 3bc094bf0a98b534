/** Internal. Lab Streaming Layer's streams, through liblsl, which is loaded on first use. */
@NullMarked
package dev.myogate.drivers.link.lsl;

import org.jspecify.annotations.NullMarked;
