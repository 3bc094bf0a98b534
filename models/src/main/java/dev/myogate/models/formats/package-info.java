/** Internal. Tells the kinds of model file apart. */
@NullMarked
package dev.myogate.models.formats;

import org.jspecify.annotations.NullMarked;
