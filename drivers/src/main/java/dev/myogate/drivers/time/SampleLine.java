package dev.myogate.drivers.time;

/** A straight line from sample index to seconds, which can be moved. */
final class SampleLine {
    private long sample;
    private double seconds;
    private double period;

    SampleLine(double period) {
        this.period = period;
    }

    void set(long through, double at, double newPeriod) {
        sample = through;
        seconds = at;
        period = newPeriod;
    }

    void set(SampleLine other) {
        set(other.sample, other.seconds, other.period);
    }

    double period() {
        return period;
    }

    double at(long other) {
        return seconds + (double) (other - sample) * period;
    }

    /** Returns by how much an arrival is later than the line. */
    double delayOf(long arrived, double arrival) {
        return arrival - at(arrived);
    }
}
