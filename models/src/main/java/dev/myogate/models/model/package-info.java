/**
 * Internal. What every model is to its users: a contract, its limits, and the meaning of its
 * scores.
 */
@NullMarked
package dev.myogate.models.model;

import org.jspecify.annotations.NullMarked;
