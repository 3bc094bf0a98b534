/** Internal. Bayesian optimisation of one or two objectives, where more is better. */
@NullMarked
package dev.myogate.models.optimise;

import org.jspecify.annotations.NullMarked;
