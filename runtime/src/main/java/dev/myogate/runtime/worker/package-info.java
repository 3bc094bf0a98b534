/** Internal. The one loop that threads run, their failures, and bounded queues between them. */
@NullMarked
package dev.myogate.runtime.worker;

import org.jspecify.annotations.NullMarked;
