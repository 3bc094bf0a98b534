/** Internal. Scores of detectors on labelled recordings, and the papers' studies. */
@NullMarked
package dev.myogate.runtime.lab.scoring;

import org.jspecify.annotations.NullMarked;
