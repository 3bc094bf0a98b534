/**
 * Internal. Readers that need a library which only workstations have. Nothing refers to them but by
 * name.
 */
@NullMarked
package dev.myogate.drivers.format.workstation;

import org.jspecify.annotations.NullMarked;
