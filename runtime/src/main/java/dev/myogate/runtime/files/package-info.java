/** Internal. Numbers and text as CSV and JSON, and files that are written whole or not at all. */
@NullMarked
package dev.myogate.runtime.files;

import org.jspecify.annotations.NullMarked;
