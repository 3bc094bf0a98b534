/** Guides a person through rest, effort and gestures, and fits their model. */
@NullMarked
package dev.myogate.runtime.calibration;

import org.jspecify.annotations.NullMarked;
