/** Internal. What every reader of recordings has in common. */
@NullMarked
package dev.myogate.drivers.format;

import org.jspecify.annotations.NullMarked;
