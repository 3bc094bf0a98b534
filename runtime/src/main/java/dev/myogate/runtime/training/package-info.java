/** Internal. Gathers labelled rows of features through the pipeline, and fits a model to them. */
@NullMarked
package dev.myogate.runtime.training;

import org.jspecify.annotations.NullMarked;
