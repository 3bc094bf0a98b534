/** Internal. What every signal-processing stage has in common. No I/O, threads or logging. */
@NullMarked
package dev.myogate.kernels;

import org.jspecify.annotations.NullMarked;
