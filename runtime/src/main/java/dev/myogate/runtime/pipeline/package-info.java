/** Internal. The one path from samples to events, for live streams, files and training alike. */
@NullMarked
package dev.myogate.runtime.pipeline;

import org.jspecify.annotations.NullMarked;
