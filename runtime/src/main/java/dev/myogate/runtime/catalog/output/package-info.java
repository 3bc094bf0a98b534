/** Internal. The built-in types of output, each with its keys and its factory. */
@NullMarked
package dev.myogate.runtime.catalog.output;

import org.jspecify.annotations.NullMarked;
