package dev.myogate.runtime.report.analysis;

/**
 * A stretch of a recording with a name, such as a trial. Times are seconds since the first sample.
 *
 * @param participant empty to take the recording's
 */
public record NamedSpan(String name, String participant, double fromSeconds, double toSeconds) {
    SampleSpan samples(double rateHz) {
        return new SampleSpan(Math.round(fromSeconds * rateHz), Math.round(toSeconds * rateHz));
    }
}
