/** Internal. Classifiers: reading, evaluating and training them. */
@NullMarked
package dev.myogate.models;

import org.jspecify.annotations.NullMarked;
