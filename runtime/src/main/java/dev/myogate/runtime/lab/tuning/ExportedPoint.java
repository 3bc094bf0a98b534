package dev.myogate.runtime.lab.tuning;

import java.util.List;
import java.util.Map;

/**
 * A point of a front as a profile has it, with whatever is added after the search.
 *
 * @param stages without the cleaning around them
 * @param scores of those very stages
 * @param delayMs of the whole chain, were it the only setting
 */
record ExportedPoint(List<Map<String, Object>> stages, List<Double> scores, double delayMs) {}
