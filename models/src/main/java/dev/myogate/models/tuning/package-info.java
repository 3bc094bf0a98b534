/** Bayesian optimisation of one or two objectives, where more is better. */
@NullMarked
package dev.myogate.models.tuning;

import org.jspecify.annotations.NullMarked;
