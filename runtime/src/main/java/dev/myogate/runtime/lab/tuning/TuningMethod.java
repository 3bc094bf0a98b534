package dev.myogate.runtime.lab.tuning;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The stages that a chain can be built round. */
public enum TuningMethod {
    /** Whichever envelope, or blend of envelopes, the search finds best. */
    BEST,
    BAYES,
    MOVING_AVERAGE,
    HANKEL,
    CUFIR,
    CKF,
    VMD,
    WIENER,
    GRAPH;

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public boolean isEnvelope() {
        return this != VMD && this != WIENER && this != GRAPH;
    }

    /** Returns whether it can be tuned for other objectives than error and delay. */
    public boolean hasOwnObjectives() {
        return this != BEST && this != BAYES && this != MOVING_AVERAGE;
    }

    /** Returns the search for its own objectives. The stage may delay by {@code budget} samples. */
    TuningProblem ownProblem(TuningSignal material, double budget, long seed) {
        return switch (this) {
            case HANKEL -> new HankelProblem(material, budget, seed);
            case CUFIR -> EnvelopeProblem.cufir(material);
            case CKF -> EnvelopeProblem.ckf(material);
            case VMD -> DenoiserProblem.vmd(material, budget, seed);
            case WIENER -> DenoiserProblem.wiener(material, budget, seed);
            case GRAPH -> DenoiserProblem.graph(material, budget, seed);
            case BEST, BAYES, MOVING_AVERAGE ->
                    throw new IllegalStateException(this + " has no objectives of its own");
        };
    }

    /**
     * Returns the chain around the tuned stages. A denoiser needs the bands that cleaning empties.
     */
    List<Map<String, Object>> chain(List<Map<String, Object>> tuned) {
        List<Map<String, Object>> chain = new ArrayList<>(TuningSignal.CLEANING);
        if (isEnvelope()) {
            chain.add(Map.of("type", "rectify"));
        }
        chain.addAll(isEnvelope() ? chain.size() : 0, tuned);
        return chain;
    }
}
