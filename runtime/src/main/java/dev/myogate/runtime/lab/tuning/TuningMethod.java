package dev.myogate.runtime.lab.tuning;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The stages that can be tuned. */
public enum TuningMethod {
    HANKEL,
    CUFIR,
    CKF,
    VMD,
    WIENER,
    GRAPH;

    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The stage may delay by {@code budget} samples. */
    TuningProblem problem(TuningSignal material, double budget, long seed) {
        return switch (this) {
            case HANKEL -> new HankelProblem(material, budget);
            case CUFIR -> EnvelopeProblem.cufir(material);
            case CKF -> EnvelopeProblem.ckf(material);
            case VMD -> DenoiserProblem.vmd(material, budget, seed);
            case WIENER -> DenoiserProblem.wiener(material, budget, seed);
            case GRAPH -> DenoiserProblem.graph(material, budget, seed);
        };
    }

    /**
     * Returns the chain around the tuned stage. A denoiser needs the bands that cleaning empties.
     */
    List<Map<String, Object>> chain(Map<String, Object> tuned) {
        List<Map<String, Object>> chain = new ArrayList<>(TuningSignal.CLEANING);
        switch (this) {
            case HANKEL, CUFIR, CKF -> chain.addAll(List.of(Map.of("type", "rectify"), tuned));
            case VMD, WIENER, GRAPH -> chain.add(0, tuned);
        }
        return chain;
    }
}
