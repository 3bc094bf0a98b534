/** Internal. Readers for WAV, WFDB and MAT files. */
@NullMarked
package dev.myogate.drivers.binary;

import org.jspecify.annotations.NullMarked;
