/** Internal. Fits a model to labelled recordings or to a calibration, as a gateway can. */
@NullMarked
package dev.myogate.runtime.learn;

import org.jspecify.annotations.NullMarked;
