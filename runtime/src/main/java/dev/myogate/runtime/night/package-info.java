/** Internal. What a gateway keeps of a long run for whoever looks later: alarms and trends. */
@NullMarked
package dev.myogate.runtime.night;

import org.jspecify.annotations.NullMarked;
