/** Internal. When a sample was taken: by the gateway's monotonic clock, and in UTC. */
@NullMarked
package dev.myogate.drivers.time;

import org.jspecify.annotations.NullMarked;
