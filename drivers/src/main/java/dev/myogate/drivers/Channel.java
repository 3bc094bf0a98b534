package dev.myogate.drivers;

/**
 * One signal of a stream.
 *
 * @param unit empty if unknown
 * @param fullScale the largest magnitude expected, in that unit
 */
public record Channel(String name, String unit, double fullScale) {
    /** Returns the name of a channel that has none: ch1, ch2 and so on. */
    public static String defaultName(int index) {
        return "ch" + (index + 1);
    }
}
