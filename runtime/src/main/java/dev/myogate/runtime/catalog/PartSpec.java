package dev.myogate.runtime.catalog;

import dev.myogate.runtime.settings.Keys;

/**
 * What a type of part tells configs, forms and the reference page about itself.
 *
 * @param name what a table's {@code type} key says
 * @param help what it is, in one line
 * @param keys its own, without those that its whole list shares
 */
public record PartSpec(String name, String help, Keys keys) {}
