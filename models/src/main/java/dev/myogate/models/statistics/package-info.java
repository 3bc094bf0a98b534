/** Internal. Scores of classifiers, and tests of whether methods differ. */
@NullMarked
package dev.myogate.models.statistics;

import org.jspecify.annotations.NullMarked;
