/** What the packages need besides the product: its native libraries unpacked, and its manual. */
@NullMarked
package dev.myogate.deploy;

import org.jspecify.annotations.NullMarked;
