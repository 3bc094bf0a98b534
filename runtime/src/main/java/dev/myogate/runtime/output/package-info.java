/** Internal. The formats that results are written in. */
@NullMarked
package dev.myogate.runtime.output;

import org.jspecify.annotations.NullMarked;
