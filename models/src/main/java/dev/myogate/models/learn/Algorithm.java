package dev.myogate.models.learn;

import dev.myogate.models.model.Workstation;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The algorithms that can be trained. A learner's class is loaded only once it is wanted. */
public enum Algorithm {
    LDA(null),
    MLP(null),
    SVM("libsvm.svm"),
    SVM_QUADRATIC("libsvm.svm"),
    EXTRATREES("org.tribuo.Model"),
    XGBOOST("ml.dmlc.xgboost4j.java.XGBoost"),
    LIGHTGBM("io.github.metarank.lightgbm4j.LGBMBooster");

    private final @Nullable String libraryClass;

    Algorithm(@Nullable String libraryClass) {
        this.libraryClass = libraryClass;
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Refuses an algorithm whose library is not installed. */
    public void requireLibrary() {
        if (libraryClass != null) {
            Workstation.require(libraryClass, key());
        }
    }

    Learner learner() {
        requireLibrary();
        return switch (this) {
            case LDA -> new LdaLearner();
            case MLP -> new MlpLearner();
            case SVM -> new SvmLearner(true);
            case SVM_QUADRATIC -> new SvmLearner(false);
            case EXTRATREES -> new ExtraTreesLearner();
            case XGBOOST -> new XgboostLearner();
            case LIGHTGBM -> new LightGbmLearner();
        };
    }
}
