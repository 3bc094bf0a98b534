package dev.myogate.drivers.time;

/**
 * One moment by both clocks. All numbers are seconds.
 *
 * @param seconds by the monotonic clock
 * @param error how far {@code unix} may be from what its origin's clock showed
 * @param slept for how long the machine had been suspended by then, which the monotonic clock
 *     leaves out
 */
public record ClockReading(
        double seconds, double unix, ClockOrigin origin, double error, double slept) {
    double elapsed() {
        return seconds + slept;
    }

    double offset() {
        return unix - elapsed();
    }
}
