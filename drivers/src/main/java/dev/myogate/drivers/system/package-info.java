/** Internal. The service manager, its journal, and this process's descriptors. */
@NullMarked
package dev.myogate.drivers.system;

import org.jspecify.annotations.NullMarked;
