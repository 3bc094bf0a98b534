package dev.myogate.runtime.report.analysis;

import java.util.List;

/** What is kept of a recording once its results are written. */
public final class AnalysisResult {
    private final double seconds;
    private final double rateHz;
    private final List<String> channels;
    private final List<Integer> activations;
    final List<ResultTable> summaries;

    AnalysisResult(Findings findings, boolean joint, List<ResultTable> summaries) {
        this.summaries = summaries;
        rateHz = findings.plan.rateHz();
        seconds = findings.range.length() / rateHz;
        channels = findings.muscles.stream().map(muscle -> muscle.name).toList();
        activations =
                findings.whole.muscles().stream()
                        .map(figures -> (int) figures.activations())
                        .limit(!findings.detects() ? 0 : joint ? 1 : channels.size())
                        .toList();
    }

    public double seconds() {
        return seconds;
    }

    public double rateHz() {
        return rateHz;
    }

    public List<String> channels() {
        return channels;
    }

    /**
     * Returns a count for each channel; one if they are judged together; none without a detector.
     */
    public List<Integer> activations() {
        return activations;
    }
}
