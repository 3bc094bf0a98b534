package dev.myogate.drivers.sensor;

/**
 * A device's inputs, and what their counts mean.
 *
 * @param prefix what stands before an input's number in its name
 * @param first the number of the first input, as the device labels it
 * @param usual how many are read unless the config says otherwise
 * @param span the largest magnitude of a count
 * @param voltsPerCount at the converter's pin; NaN if that depends on an unknown reference
 * @param zeroCount the count of no signal
 * @param gain that of the amplifier before the pin; NaN if unknown
 */
public record Converter(
        String prefix,
        int first,
        int inputs,
        int usual,
        int span,
        double voltsPerCount,
        int zeroCount,
        double gain) {
    /** Describes unsigned counts of which nothing more is known. */
    public static Converter unsigned(String prefix, int first, int inputs, int usual, int bits) {
        return new Converter(prefix, first, inputs, usual, 1 << bits, Double.NaN, 0, Double.NaN);
    }
}
