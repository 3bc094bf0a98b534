package dev.myogate.drivers.format.edf;

import java.util.function.LongToDoubleFunction;
import java.util.function.Predicate;

/**
 * What a BDF file says of its samples, besides their format.
 *
 * @param run letters and digits that tell a run from others; empty for a file without our
 *     extension, in which only annotations tell of lost samples
 * @param unixAt gives a sample's time in UTC, in seconds since 1970, or NaN
 * @param aside tells by name the channels that are recorded, but that no muscle is looked for in
 */
public record BdfHeading(String run, LongToDoubleFunction unixAt, Predicate<String> aside) {
    /** Returns the heading of a converted file, which belongs to no run. */
    public static BdfHeading converted(LongToDoubleFunction unixAt) {
        return new BdfHeading("0", unixAt, name -> false);
    }

    /** Returns the heading of a file that holds nothing but what the standard knows. */
    public static BdfHeading standard(LongToDoubleFunction unixAt) {
        return new BdfHeading("", unixAt, name -> false);
    }

    boolean isExtended() {
        return !run.isEmpty();
    }
}
