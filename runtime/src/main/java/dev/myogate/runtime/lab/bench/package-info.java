/** Internal. Measures how much of a machine a config needs. */
@NullMarked
package dev.myogate.runtime.lab.bench;

import org.jspecify.annotations.NullMarked;
