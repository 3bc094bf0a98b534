package dev.myogate;

import dev.myogate.drivers.support.InputException;

/**
 * A config or model that cannot be used, or a gateway that failed. The message names the place, the
 * cause and the remedy.
 */
public final class MyogateException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    MyogateException(String place, String cause, String remedy) {
        super(place + ": " + cause + "\n  fix: " + remedy);
    }

    MyogateException(InputException mistake) {
        this(mistake.place(), String.valueOf(mistake.getMessage()), mistake.remedy());
    }
}
