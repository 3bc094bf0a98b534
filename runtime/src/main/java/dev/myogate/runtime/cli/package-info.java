/** Internal. The {@code myogate} command. */
@NullMarked
package dev.myogate.runtime.cli;

import org.jspecify.annotations.NullMarked;
