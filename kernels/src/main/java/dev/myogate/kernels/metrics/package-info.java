/** Internal. Scores of a processed signal, for tuning and for comparing pipelines. */
@NullMarked
package dev.myogate.kernels.metrics;

import org.jspecify.annotations.NullMarked;
