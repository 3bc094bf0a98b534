/** Internal. What every signal-processing stage has in common. No I/O, threads or logging. */
@NullMarked
package dev.myogate.kernels.dsp;

import org.jspecify.annotations.NullMarked;
