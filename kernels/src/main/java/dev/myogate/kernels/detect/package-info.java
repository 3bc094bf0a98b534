/** Internal. The parts of a decision: the noise floor, dating a change, debouncing and voting. */
@NullMarked
package dev.myogate.kernels.detect;

import org.jspecify.annotations.NullMarked;
