/** Internal. Participants, muscles and trials: their manifest, the list of runs, and export. */
@NullMarked
package dev.myogate.runtime.study;

import org.jspecify.annotations.NullMarked;
