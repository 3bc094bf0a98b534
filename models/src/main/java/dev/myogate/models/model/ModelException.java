package dev.myogate.models.model;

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

    public static ModelException truncated() {
        return new ModelException(
                "the file is truncated: it ends in the middle of the model",
                "copy or export it again");
    }

    public static ModelException damaged(String how) {
        return new ModelException("the model is damaged: " + how, "copy or export it again");
    }

    public static ModelException categorical() {
        return new ModelException(
                "categorical splits are not supported", "train with every feature as a number");
    }
}
