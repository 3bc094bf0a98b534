/** Internal. The gateway and its runs: what joins source, pipeline, storage and outputs. */
@NullMarked
package dev.myogate.runtime.gateway;

import org.jspecify.annotations.NullMarked;
