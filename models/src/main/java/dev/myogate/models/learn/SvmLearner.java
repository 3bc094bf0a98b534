package dev.myogate.models.learn;

import dev.myogate.models.onnx.OnnxWriter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;

/**
 * A one-against-one SVM from libsvm on standardised features, with an RBF or a quadratic kernel.
 */
final class SvmLearner implements Learner {
    private final boolean radial;

    SvmLearner(boolean radial) {
        this.radial = radial;
        svm.svm_set_print_string_function(text -> {});
    }

    /** Gamma is given in units of one over the number of features. */
    @Override
    public List<Hyperparameters> grid() {
        return radial
                ? Hyperparameters.cross(Hyperparameters.grid("C", 10, 1, 100), "gamma", 1, 0.2)
                : Hyperparameters.cross(Hyperparameters.grid("C", 1, 0.1, 10), "gamma", 1);
    }

    @Override
    public int maxRows() {
        return 8000;
    }

    /** Platt's sigmoids are fitted on folds drawn from a generator that all of libsvm shares. */
    @Override
    public OnnxWriter fit(Dataset data, Hyperparameters settings, long seed, OnnxWriter graph) {
        synchronized (SvmLearner.class) {
            svm.rand.setSeed(seed);
            return train(data, parameters(data, settings, true), graph);
        }
    }

    @Override
    public OnnxWriter fitForLabels(
            Dataset data, Hyperparameters settings, long seed, OnnxWriter graph) {
        return train(data, parameters(data, settings, false), graph);
    }

    private svm_parameter parameters(
            Dataset data, Hyperparameters settings, boolean probabilities) {
        svm_parameter parameters = new svm_parameter();
        parameters.svm_type = svm_parameter.C_SVC;
        parameters.kernel_type = radial ? svm_parameter.RBF : svm_parameter.POLY;
        parameters.gamma = (float) (settings.number("gamma") / data.width());
        parameters.coef0 = 1;
        parameters.degree = 2;
        parameters.C = settings.number("C");
        parameters.cache_size = 100;
        parameters.eps = 1e-3;
        parameters.shrinking = 1;
        parameters.probability = probabilities ? 1 : 0;
        return parameters;
    }

    private OnnxWriter train(Dataset data, svm_parameter parameters, OnnxWriter graph) {
        Standardiser standard = new Standardiser(data);
        // libsvm numbers the classes in the order in which it meets them.
        List<Dataset.Row> rows =
                data.rows().stream().sorted(Comparator.comparingInt(row -> row.label)).toList();
        svm_problem problem = new svm_problem();
        problem.l = rows.size();
        problem.y = rows.stream().mapToDouble(row -> row.label).toArray();
        problem.x = rows.stream().map(row -> nodes(row, standard)).toArray(svm_node[][]::new);
        svm_model model = svm.svm_train(problem, parameters);

        Map<String, double[]> lists = new HashMap<>();
        lists.put(
                "kernel_params",
                new double[] {parameters.gamma, parameters.coef0, parameters.degree});
        lists.put(
                "support_vectors",
                Arrays.stream(model.SV)
                        .flatMap(Arrays::stream)
                        .mapToDouble(node -> node.value)
                        .toArray());
        lists.put(
                "coefficients",
                Arrays.stream(model.sv_coef).flatMapToDouble(Arrays::stream).toArray());
        // ONNX adds what libsvm subtracts.
        lists.put("rho", Arrays.stream(model.rho).map(rho -> -rho).toArray());
        if (parameters.probability != 0) {
            lists.put("prob_a", model.probA);
            lists.put("prob_b", model.probB);
        }
        return standard.writeTo(graph)
                .supportVectors(
                        radial ? "RBF" : "POLY",
                        Arrays.stream(model.nSV).asLongStream().toArray(),
                        lists);
    }

    private static svm_node[] nodes(Dataset.Row row, Standardiser standard) {
        svm_node[] nodes = new svm_node[row.features.length];
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = new svm_node();
            nodes[i].index = i + 1;
            nodes[i].value = standard.of(row, i);
        }
        return nodes;
    }
}
