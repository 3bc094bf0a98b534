/** Internal. Tree ensembles, and the files that XGBoost and LightGBM keep them in. */
@NullMarked
package dev.myogate.models.trees;

import org.jspecify.annotations.NullMarked;
