package dev.myogate.models.trees;

import dev.myogate.models.model.ModelException;

/** Numbers that a model file keeps as text. */
final class ModelText {
    private static final int MAX_SHOWN = 20;

    private ModelText() {}

    static double number(String word) {
        try {
            return Double.parseDouble(
                    word.endsWith("inf") ? word.replace("inf", "Infinity") : word);
        } catch (NumberFormatException e) {
            throw ModelException.damaged(
                    "\""
                            + word.substring(0, Math.min(word.length(), MAX_SHOWN))
                            + "\" is not a number");
        }
    }

    static double[] sized(String key, double[] values, int length) {
        if (values.length != length) {
            throw ModelException.damaged(key + " has " + values.length + " values, not " + length);
        }
        return values;
    }
}
