/** Internal. Pages of HTML that need no other file, network or script. */
@NullMarked
package dev.myogate.runtime.report;

import org.jspecify.annotations.NullMarked;
