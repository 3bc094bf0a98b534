/** Internal. Recursive filters, as cascades of second-order sections. */
@NullMarked
package dev.myogate.kernels.filter;

import org.jspecify.annotations.NullMarked;
