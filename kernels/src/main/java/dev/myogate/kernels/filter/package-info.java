/** Internal. Linear filters: cascades of second-order sections, notches and FIRs. */
@NullMarked
package dev.myogate.kernels.filter;

import org.jspecify.annotations.NullMarked;
