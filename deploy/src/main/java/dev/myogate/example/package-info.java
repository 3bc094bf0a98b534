/** Shows the public API at work. Not itself part of it. */
@NullMarked
package dev.myogate.example;

import org.jspecify.annotations.NullMarked;
