package dev.myogate;

/** A config or model that cannot be used. The message names the place, the cause and the remedy. */
public final class MyogateException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    MyogateException(String message) {
        super(message);
    }
}
