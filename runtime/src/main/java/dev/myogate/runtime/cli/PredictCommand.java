package dev.myogate.runtime.cli;

import dev.myogate.drivers.format.text.TextTable;
import dev.myogate.drivers.support.InputException;
import dev.myogate.models.model.Classifier;
import dev.myogate.runtime.config.ModelFile;
import dev.myogate.runtime.files.Escaping;
import dev.myogate.runtime.files.LineWriter;
import dev.myogate.runtime.files.Numbers;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
        name = "predict",
        description = {
            "Evaluate a model on rows of features, or on flattened windows.",
            "Prints CSV: each row's label, then its scores in the model's order.",
            "A regressor's label is empty, and its values follow."
        },
        footer = {"%nExample:", "  myogate predict model.onnx rows.csv"})
final class PredictCommand implements Runnable {
    @ParentCommand Main main;

    @Parameters(
            index = "0",
            paramLabel = "MODEL",
            description = "An ONNX, XGBoost or LightGBM file.")
    Path model;

    @Parameters(
            index = "1",
            paramLabel = "CSV",
            description = "A column for each feature, in the model's order.")
    Path rows;

    @Override
    public void run() {
        Classifier classifier = ModelFile.load(model).classifier();
        try (TextTable table = new TextTable(rows)) {
            if (!classifier.takes(table.width())) {
                throw new InputException(
                        rows.toString(),
                        "it has "
                                + Plural.count(table.width(), "column")
                                + ", but "
                                + model
                                + " takes "
                                + Plural.count(classifier.width(), "feature"),
                        classifier.inputShape().size() > 1
                                ? "give each window of shape "
                                        + classifier.inputShape()
                                        + " as one row, with the last axis running fastest"
                                : "give a column for each feature that it was trained on, and no other");
            }
            predict(classifier, table, new LineWriter("stdout", main.stdout));
        }
    }

    private static void predict(Classifier classifier, TextTable table, LineWriter out) {
        List<String> classes = classifier.classes();
        out.line().append("label");
        for (String heading : classifier.scoreKind().headings(classes, classifier.scoreCount())) {
            out.line().append(',').append(Escaping.csv(heading));
        }
        out.endLine();
        List<String> labels = classes.stream().map(Escaping::csv).toList();
        double[] features = new double[classifier.width()];
        double[] scores = new double[classifier.scoreCount()];
        for (List<String> row = table.next(); row != null; row = table.next()) {
            for (int i = 0; i < features.length; i++) {
                features[i] = table.number(row, i);
            }
            int label = classifier.evaluate(features, scores);
            boolean unlabelled =
                    label == Classifier.NO_CLASS || Arrays.stream(scores).anyMatch(Double::isNaN);
            out.line().append(unlabelled ? "" : labels.get(label));
            for (double score : scores) {
                Numbers.value(out.line().append(','), score);
            }
            out.endLine();
        }
        out.flush();
    }
}
