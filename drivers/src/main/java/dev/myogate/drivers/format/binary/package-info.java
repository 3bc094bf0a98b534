/** Internal. Readers for WAV, WFDB and MAT files. */
@NullMarked
package dev.myogate.drivers.format.binary;

import org.jspecify.annotations.NullMarked;
