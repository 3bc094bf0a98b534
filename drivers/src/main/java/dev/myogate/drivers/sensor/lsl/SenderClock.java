package dev.myogate.drivers.sensor.lsl;

import dev.myogate.drivers.link.lsl.LslInlet;
import dev.myogate.drivers.support.LogThrottle;

/** Turns a sender's stamps into seconds of the monotonic clock, where they can be believed. */
final class SenderClock {
    private static final double ASK_SECONDS = 0.1, PATIENCE_SECONDS = 5;

    /** A program that plays a file may send each chunk just before its time. */
    private static final double MAX_AHEAD_SECONDS = 1;

    /** How quickly two machines' crystals can part. */
    private static final double MAX_DRIFT = 100e-6;

    private final LogThrottle warnings;

    /**
     * Serves a new connection too until its own is measured, since most are to the same machine.
     */
    private double correction = Double.NaN;

    private double error = Double.POSITIVE_INFINITY;
    private double measuredAt;
    private double askAt;
    private double believedAt;

    SenderClock(LogThrottle warnings) {
        this.warnings = warnings;
    }

    void restart(double now) {
        error = Double.POSITIVE_INFINITY;
        askAt = now;
        believedAt = now;
    }

    void follow(LslInlet inlet, double now) {
        if (now >= askAt) {
            askAt = now + ASK_SECONDS;
            measured(inlet.correction(), inlet.correctionError(), now);
        }
    }

    /**
     * Takes liblsl's latest correction, unless the one in use is still the surer. One that was
     * measured through a congested link, or of a sender that stalled, can be far out.
     */
    void measured(double seconds, double itsError, double now) {
        if (Double.isNaN(seconds) || seconds == correction) {
            return;
        }
        double aged = error + MAX_DRIFT * (now - measuredAt);
        if (itsError <= aged || Math.abs(seconds - correction) > itsError + aged) {
            correction = seconds;
            error = itsError;
            measuredAt = now;
        }
    }

    /** Returns when a sample with this stamp was taken, or NaN if its arrival must do. */
    double localOf(double stamp, double now) {
        double local = stamp + correction;
        if (local < now + MAX_AHEAD_SECONDS && local > now - LslInlet.BUFFER_SECONDS) {
            believedAt = now;
            return local;
        }
        if (now - believedAt > PATIENCE_SECONDS) {
            believedAt = now;
            boolean unmeasured = Double.isNaN(correction);
            warnings.warn(
                    unmeasured
                            ? "the sender's clock cannot be measured"
                            : "its timestamps are not on LSL's clock",
                    ", so samples are dated by their arrival",
                    unmeasured
                            ? "open LSL's UDP ports in the sender's firewall"
                            : "have its program stamp them with local_clock()");
        }
        return Double.NaN;
    }
}
