package dev.myogate.models.trees;

import dev.myogate.models.model.Links;
import dev.myogate.models.model.ModelException;
import java.util.List;

/** How a boosted regressor's objective turns the sum of its trees into a value. */
enum ValueLink {
    IDENTITY,
    LOGISTIC,
    EXPONENTIAL,
    /** LightGBM's {@code reg_sqrt} trains on the signed root of the target. */
    SQUARE;

    static ValueLink ofXgboost(String objective) {
        return switch (objective) {
            case "reg:squarederror",
                    "reg:linear",
                    "reg:squaredlogerror",
                    "reg:absoluteerror",
                    "reg:pseudohubererror",
                    "reg:quantileerror" ->
                    IDENTITY;
            case "reg:logistic" -> LOGISTIC;
            case "count:poisson", "reg:gamma", "reg:tweedie" -> EXPONENTIAL;
            default ->
                    throw unsupported(
                            objective, "binary:logistic, multi:softprob or reg:squarederror");
        };
    }

    /** Takes the objective's name, followed by its options. */
    static ValueLink ofLightGbm(List<String> objective) {
        return switch (objective.get(0)) {
            case "regression", "regression_l1", "huber", "fair", "quantile", "mape" ->
                    objective.contains("sqrt") ? SQUARE : IDENTITY;
            case "cross_entropy" -> LOGISTIC;
            case "poisson", "gamma", "tweedie" -> EXPONENTIAL;
            default -> throw unsupported(objective.get(0), "binary, multiclass or regression");
        };
    }

    private static ModelException unsupported(String objective, String usual) {
        return new ModelException(
                "the objective " + objective + " is not supported",
                "train with " + usual + ", or another that docs/networks.md lists");
    }

    double value(double margin) {
        return switch (this) {
            case IDENTITY -> margin;
            case LOGISTIC -> Links.logistic(margin);
            case EXPONENTIAL -> StrictMath.exp(margin);
            case SQUARE -> margin * Math.abs(margin);
        };
    }

    double margin(double value) {
        return switch (this) {
            case IDENTITY -> value;
            case LOGISTIC -> StrictMath.log(value / (1 - value));
            case EXPONENTIAL -> StrictMath.log(value);
            case SQUARE -> Math.copySign(Math.sqrt(Math.abs(value)), value);
        };
    }
}
