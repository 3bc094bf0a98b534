package dev.myogate.models.model;

/** What a model's file says that it is for. */
public enum Purpose {
    /** It names a class, or ends in a softmax. */
    CLASSIFIER,
    /** It gives values, and has no classes. */
    REGRESSOR,
    /**
     * A plain graph, whose outputs could be logits or values. It is evaluated as a classifier, and
     * its scores are the graph's outputs unchanged.
     */
    UNSTATED
}
