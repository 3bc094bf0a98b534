/**
 * Internal. What a gateway's folder holds for the page: past runs, their reports, and saved models.
 */
@NullMarked
package dev.myogate.runtime.library;

import org.jspecify.annotations.NullMarked;
