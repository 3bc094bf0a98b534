/** Internal. Tunes a stage to recordings, and makes a profile of it. */
@NullMarked
package dev.myogate.runtime.lab.tuning;

import org.jspecify.annotations.NullMarked;
