package dev.myogate.runtime.report.analysis;

import dev.myogate.drivers.support.InputException;
import org.tinylog.Logger;

/** Something that makes results less trustworthy, and what to do about it. */
public record Caution(String cause, String remedy) {
    void log(String place) {
        Logger.warn(
                "{}: {}\n  fix: {}",
                InputException.printable(place),
                InputException.printable(cause),
                InputException.printable(remedy));
    }
}
