/**
 * Internal. The tables of a config that are no part, with their keys. It puts a config, its profile
 * and its model together, and fits them to a sample rate.
 */
@NullMarked
package dev.myogate.runtime.config;

import org.jspecify.annotations.NullMarked;
