/** Internal. The built-in types of stage, each with its keys and its factory. */
@NullMarked
package dev.myogate.runtime.catalog.stage;

import org.jspecify.annotations.NullMarked;
