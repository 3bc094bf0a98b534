/**
 * Internal. What every driver needs: the clock, waiting, errors with a remedy, and the log's
 * throttle.
 */
@NullMarked
package dev.myogate.drivers.support;

import org.jspecify.annotations.NullMarked;
