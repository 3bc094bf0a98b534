/** Internal. Reads and checks configs and model files, and fits them to a sample rate. */
@NullMarked
package dev.myogate.runtime.config;

import org.jspecify.annotations.NullMarked;
