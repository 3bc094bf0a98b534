/**
 * Internal. What a type of stage, sensor or output is, and the lists that find one by its name. The
 * built-in types are in the packages below.
 */
@NullMarked
package dev.myogate.runtime.catalog;

import org.jspecify.annotations.NullMarked;
