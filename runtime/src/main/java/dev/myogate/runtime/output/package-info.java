/** Internal. Where events go, and the safety gate before whatever moves. */
@NullMarked
package dev.myogate.runtime.output;

import org.jspecify.annotations.NullMarked;
