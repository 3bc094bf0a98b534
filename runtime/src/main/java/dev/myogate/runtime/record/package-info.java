/** Internal. What is stored: the folder of a live run, and the results of work on files. */
@NullMarked
package dev.myogate.runtime.record;

import org.jspecify.annotations.NullMarked;
