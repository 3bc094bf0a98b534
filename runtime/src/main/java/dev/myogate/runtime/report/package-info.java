/** Internal. Pages of HTML that need no other file and no network. */
@NullMarked
package dev.myogate.runtime.report;

import org.jspecify.annotations.NullMarked;
