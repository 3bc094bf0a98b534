/** Internal. The built-in types of stage, sensor and output, each with its keys. */
@NullMarked
package dev.myogate.runtime.catalog;

import org.jspecify.annotations.NullMarked;
