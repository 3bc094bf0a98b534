/** The service manager and its journal. */
@NullMarked
package dev.myogate.drivers.system;

import org.jspecify.annotations.NullMarked;
