package dev.myogate.drivers.text;

import java.util.List;

/**
 * What the user says of a recording.
 *
 * @param rateHz the rate, whatever the file says; NaN if not given
 * @param fallbackRateHz the rate if the file does not tell; NaN if there is none
 * @param channels the names of the channels to read; empty for all
 * @param rateOption how the user can give the rate, for messages
 */
public record ReadOptions(
        double rateHz, double fallbackRateHz, List<String> channels, String rateOption) {}
