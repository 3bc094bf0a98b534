/** Internal. Fitting classifiers. The same rows and seed give the same model on every machine. */
@NullMarked
package dev.myogate.models.learn;

import org.jspecify.annotations.NullMarked;
