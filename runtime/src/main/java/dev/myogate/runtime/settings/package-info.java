/**
 * Internal. TOML tables, and the typed declarations of the keys that they may hold. It knows no
 * stage, sensor or output.
 */
@NullMarked
package dev.myogate.runtime.settings;

import org.jspecify.annotations.NullMarked;
