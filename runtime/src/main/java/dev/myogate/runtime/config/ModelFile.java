package dev.myogate.runtime.config;

import static dev.myogate.drivers.support.InputException.quote;
import static dev.myogate.kernels.dsp.PlainNumber.plain;

import dev.myogate.drivers.support.Decimals;
import dev.myogate.drivers.support.InputException;
import dev.myogate.models.formats.ModelFormats;
import dev.myogate.models.learn.ClusterText;
import dev.myogate.models.learn.Clusters;
import dev.myogate.models.model.Classifier;
import dev.myogate.models.model.Limits;
import dev.myogate.models.model.ModelException;
import dev.myogate.models.model.ScoreKind;
import dev.myogate.models.model.Threshold;
import dev.myogate.runtime.settings.ConfigFile;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.SmallFile;
import dev.myogate.runtime.settings.Table;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A classifier with its name and, if {@code train} made it, the stages, features and rates that it
 * was made for. Those travel as the ONNX file's metadata.
 */
public final class ModelFile {
    private static final String FORMAT = "myogate.format";
    private static final String TASK = "myogate.task";
    private static final String PIPELINE = "myogate.pipeline";
    private static final String MIN_RATE = "myogate.min_rate_hz";
    private static final String MAX_RATE = "myogate.max_rate_hz";
    private static final String VALUES = "myogate.values";
    private static final String CLUSTERS = "myogate.clusters";
    private static final String VERSION = "1";

    /** One that carries clusters, so that a myogate that would not reject by them refuses it. */
    private static final String VERSION_WITH_CLUSTERS = "2";

    /** Two boards with one nominal rate differ by less than this. */
    static final double RATE_TOLERANCE = 0.01;

    public static final String VALUE_NAMING = "of letters, digits, spaces, _, - and :";

    private static final int DEVIATIONS = 3;

    private final String name;
    private final Classifier classifier;

    private ModelFile(String name, Classifier classifier) {
        this.name = name;
        this.classifier = classifier;
    }

    public static ModelFile read(String name, byte[] bytes) {
        try {
            return new ModelFile(name, ModelFormats.read(bytes));
        } catch (ModelException e) {
            throw new InputException(name, String.valueOf(e.getMessage()), e.remedy());
        }
    }

    static ModelFile threshold(double level) {
        return threshold("a threshold of " + plain(level), level);
    }

    static ModelFile threshold(String name, double level) {
        return new ModelFile(name, new Threshold(level));
    }

    static ModelFile thresholdOverRest() {
        return threshold("a threshold of " + DEVIATIONS + " deviations over rest", DEVIATIONS);
    }

    public static ModelFile load(Path file) {
        return read(file.toString(), SmallFile.read(file, Limits.MAX_BYTES, "model"));
    }

    static Map<String, String> metadata(
            Task task, String pipeline, double minRateHz, double maxRateHz) {
        return Map.of(
                FORMAT,
                VERSION,
                TASK,
                task.key(),
                PIPELINE,
                pipeline,
                MIN_RATE,
                plain(minRateHz),
                MAX_RATE,
                plain(maxRateHz));
    }

    /** Returns a gesture model's metadata with these clusters, in place of any that it has. */
    public static Map<String, String> withClusters(
            Map<String, String> metadata, Clusters clusters) {
        Map<String, String> more = new HashMap<>(metadata);
        more.put(FORMAT, VERSION_WITH_CLUSTERS);
        more.put(CLUSTERS, ClusterText.write(clusters));
        return more;
    }

    /** Makes a gesture model's metadata that of a regressor with these outputs. */
    public static Map<String, String> forValues(Map<String, String> metadata, List<String> names) {
        Map<String, String> more = new HashMap<>(metadata);
        more.put(TASK, Task.REGRESSION.key());
        more.put(VALUES, String.join("\n", names));
        return more;
    }

    public static boolean isValueName(String name) {
        return name.matches("[\\p{L}\\p{N}_][\\p{L}\\p{M}\\p{N}_: -]{0,80}");
    }

    /** Returns the names of a regressor's outputs, as far as it tells them. */
    List<String> valueNames() {
        return task() == Task.REGRESSION
                ? note(VALUES).lines().toList()
                : ScoreKind.VALUE.headings(List.of(), classifier.scoreCount());
    }

    public boolean hasClusters() {
        return isOurs() && note(FORMAT).equals(VERSION_WITH_CLUSTERS);
    }

    /** Reads the clusters that it has, and makes something of them. */
    public <T> T fromClusters(Function<Clusters, T> maker) {
        try {
            return maker.apply(ClusterText.read(note(CLUSTERS), classifier));
        } catch (ModelException e) {
            throw new InputException(name, String.valueOf(e.getMessage()), e.remedy());
        }
    }

    /** Returns it, unless what it says of its stages or clusters is damaged or too new. */
    public ModelFile checked() {
        stages();
        return hasClusters() ? fromClusters(clusters -> this) : this;
    }

    public String name() {
        return name;
    }

    public Classifier classifier() {
        return classifier;
    }

    List<Table> stages() {
        return isOurs() ? Chain.read(pipeline()) : List.of();
    }

    /** Returns null for a model from elsewhere, which does not say. */
    @Nullable Table features() {
        return isOurs() ? pipeline().table("features") : null;
    }

    /** Returns null for a model from elsewhere, which does not say. */
    @Nullable Task task() {
        return isOurs() ? Task.valueOf(note(TASK).toUpperCase(Locale.ROOT)) : null;
    }

    /** Returns the levels that calibration measured, or an empty table. */
    Table effort() {
        return isOurs()
                ? pipeline().tableOrEmpty("effort")
                : new Table(name, Path.of(""), "effort", Map.of());
    }

    void requireRate(double rateHz) {
        if (!isOurs()) {
            return;
        }
        double min = Decimals.parse(note(MIN_RATE));
        double max = Decimals.parse(note(MAX_RATE));
        if (!(rateHz >= min * (1 - RATE_TOLERANCE) && rateHz <= max * (1 + RATE_TOLERANCE))) {
            String rates = min == max ? plain(min) : plain(min) + " to " + plain(max);
            throw new InputException(
                    name,
                    "it was made for a sample rate of "
                            + rates
                            + " Hz, not "
                            + plain(rateHz)
                            + " Hz",
                    "sample at that rate, train a model on recordings at this one, or set detector.threshold");
        }
    }

    private boolean isOurs() {
        if (!classifier.metadata().containsKey(FORMAT)) {
            return false;
        }
        if (!List.of(VERSION, VERSION_WITH_CLUSTERS).contains(note(FORMAT))
                || Arrays.stream(Task.values()).noneMatch(task -> task.key().equals(note(TASK)))) {
            throw new InputException(
                    name,
                    "it was made by a newer myogate (format "
                            + quote(note(FORMAT))
                            + ", task "
                            + quote(note(TASK))
                            + ")",
                    "upgrade myogate");
        }
        return true;
    }

    private Table pipeline() {
        return ConfigFile.parse(note(PIPELINE), name, Path.of(""))
                .expect(
                        Keys.of(
                                Chain.STAGES,
                                Key.table("features", "The model's input"),
                                Key.table("effort", "The calibrated levels").optional()));
    }

    private String note(String key) {
        String note = classifier.metadata().get(key);
        if (note == null) {
            throw new InputException(
                    name, "its metadata lacks " + key, "use the file as train wrote it");
        }
        return note;
    }
}
