/**
 * Internal. Makes a recording of any table of numbers: which columns are signals, and at what rate.
 */
@NullMarked
package dev.myogate.drivers.format.table;

import org.jspecify.annotations.NullMarked;
