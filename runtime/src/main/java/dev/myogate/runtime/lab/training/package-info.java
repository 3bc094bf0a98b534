/** Internal. Simulated recordings to train on. */
@NullMarked
package dev.myogate.runtime.lab.training;

import org.jspecify.annotations.NullMarked;
