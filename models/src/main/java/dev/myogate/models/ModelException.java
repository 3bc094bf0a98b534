package dev.myogate.models;

/** A model that cannot be used. The message is the cause. */
public final class ModelException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String remedy;

    public ModelException(String cause, String remedy) {
        super(cause);
        this.remedy = remedy;
    }

    public String remedy() {
        return remedy;
    }
}
