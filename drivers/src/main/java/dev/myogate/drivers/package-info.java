/** Internal. What every source of samples has in common. */
@NullMarked
package dev.myogate.drivers;

import org.jspecify.annotations.NullMarked;
