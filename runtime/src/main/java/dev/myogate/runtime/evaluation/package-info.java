/** Scores of detectors on labelled recordings, and the papers' studies. */
@NullMarked
package dev.myogate.runtime.evaluation;

import org.jspecify.annotations.NullMarked;
