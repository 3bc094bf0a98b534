package dev.myogate.models.model;

/** The largest model that is read. They bound its memory, and the time that a row takes. */
public final class Limits {
    public static final int MAX_BYTES = 32 << 20;
    public static final int MAX_FEATURES = 1 << 20;
    public static final int MAX_CLASSES = 1000;
    public static final int MAX_TREE_NODES = 1 << 20;
    public static final int MAX_OPERATORS = 50_000;
    public static final int MAX_VALUES = 1 << 20;
    public static final int MAX_INTERMEDIATES = 1 << 22;
    public static final int MAX_WEIGHTS = 1 << 24;
    public static final int MAX_MULTIPLIES = 1 << 26;
    public static final int MAX_AXES = 8;

    private Limits() {}

    public static void require(double count, int limit, String things) {
        if (count > limit) {
            throw new ModelException(
                    "the model has more than " + limit + " " + things, "train a smaller one");
        }
    }
}
