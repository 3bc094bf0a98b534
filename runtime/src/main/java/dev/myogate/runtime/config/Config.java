package dev.myogate.runtime.config;

import static dev.myogate.kernels.dsp.PlainNumber.plain;
import static java.util.Objects.requireNonNull;

import dev.myogate.drivers.support.InputException;
import dev.myogate.kernels.dsp.Range;
import dev.myogate.kernels.features.FeatureSet;
import dev.myogate.kernels.features.FeatureType;
import dev.myogate.runtime.catalog.SourcePlan;
import dev.myogate.runtime.pipeline.Arithmetic;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.pipeline.Step;
import dev.myogate.runtime.settings.ConfigFile;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Length;
import dev.myogate.runtime.settings.Table;
import dev.myogate.runtime.settings.Toml;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A config whose keys are all known. What depends on the rate is checked by {@link #plan}. */
public final class Config {
    private static final int MIN_DEFAULT_RATE_HZ = 200;
    private static final String DEFAULT_CHAIN =
            """
            stage = [{type = "bandpass"}, {type = "notch", name = "clean"}, {type = "rms"}]
            """;

    /** An envelope has nothing in the band of raw EMG, and only needs smoothing. */
    private static final String ENVELOPE_CHAIN =
            "stage = [{type = 'moving_average', window = '20 ms', name = 'clean'}]";

    /** Gestures are told apart better the more of the band is left. */
    private static final String GESTURE_CHAIN =
            "stage = [{type = 'highpass', cutoff = 10, order = 2}, {type = 'notch', name = 'clean'}]";

    private static final Key<Arithmetic> ARITHMETIC =
            Key.choice(
                            "arithmetic",
                            Arithmetic.class,
                            "Whether the stages compute in fixed or floating point")
                    .byDefault("fixed");
    private static final Key<Length> MAX_GAP =
            Key.period("max_gap", new Range(0, 1), "The longest gap in the samples that is bridged")
                    .byDefault("100 ms");
    private static final Key<Path> PROFILE =
            Key.path(
                            "profile",
                            "A file to take the stages from. It holds only `version`, `[[stage]]` and `[provenance]`")
                    .optional();

    private static final Key<List<Table>> CONTROLS =
            Key.tables("control", "What twitches and gestures mean. They need a `[detector]`")
                    .optional();

    static final Keys KEYS =
            Keys.of(ConfigFile.FORMAT, ARITHMETIC, MAX_GAP, PROFILE)
                    .and(Profile.KEYS)
                    .and(
                            Key.table("quality", "How signal quality is checked")
                                    .optional("its defaults"),
                            Key.table("features", "The features that are taken from the signal")
                                    .optional(),
                            Key.table(
                                            "detector",
                                            "What detects activations or gestures. An empty table is the shipped model")
                                    .optional(),
                            Key.table("effort", "How effort is measured. It needs a `[detector]`")
                                    .optional(),
                            CONTROLS,
                            Key.table("alarms", "When a running gateway calls for a person")
                                    .optional("its defaults"))
                    .and(IoConfig.KEYS);

    private final Table root;
    private final List<Table> stages;
    private final Arithmetic arithmetic;
    private final IoConfig surroundings;
    private final AlarmRules alarms;

    /** That of the file that the stages are in. */
    private final Table provenance;

    private final boolean defaultChain;
    private final boolean envelope;

    private final @Nullable DetectorConfig detector;
    private final @Nullable ControlConfig controls;

    private Config(Table file, @Nullable ModelFile model) {
        root = ConfigFile.versioned(file).expect(KEYS);
        arithmetic = root.get(ARITHMETIC);
        surroundings = new IoConfig(root);
        alarms = AlarmRules.read(root.tableOrEmpty("alarms"));
        controls = root.has(CONTROLS) ? new ControlConfig(root.get(CONTROLS)) : null;
        Table stageFile = stageFile(root);
        provenance = stageFile.tableOrEmpty("provenance");
        List<Table> own = Chain.read(stageFile);
        defaultChain = own.isEmpty();
        envelope =
                root.has("source")
                        ? surroundings.isEnvelope()
                        : DetectorConfig.isForEnvelopes(root.tableOrEmpty("detector"));
        stages =
                defaultChain
                        ? Chain.read(
                                ConfigFile.parse(
                                        envelope ? ENVELOPE_CHAIN : DEFAULT_CHAIN,
                                        root.file() + ": default chain",
                                        root.folder()))
                        : own;
        detector =
                root.has("detector") || model != null
                        ? new DetectorConfig(
                                root.tableOrEmpty("detector"),
                                model,
                                envelope,
                                root.has("features") ? root.table("features") : null)
                        : null;
        if (root.has("effort") && detector == null) {
            throw root.error(
                    "effort",
                    "effort is reported while a detector sees activity, and there is none",
                    "add a [detector] table");
        }
    }

    public static Config load(Path file) {
        return new Config(EarlySession.migrated(ConfigFile.read(file)), null);
    }

    static Config of(Table root) {
        return new Config(root, null);
    }

    Table root() {
        return root;
    }

    /** Reads a config without its detector, whose model may be the one that is to be trained. */
    public static Config loadForTraining(Path file) {
        return new Config(ConfigFile.read(file).without("detector", "effort", "control"), null);
    }

    /** Reads a config from text. Its paths start from the working directory. */
    public static Config parse(String text, String name) {
        return parse(text, name, Path.of(""));
    }

    /** Reads a config from text, whose paths start from a folder. */
    public static Config parse(String text, String name, Path folder) {
        return new Config(ConfigFile.parse(text, name, folder), null);
    }

    /** Returns the default chain with the shipped detector. */
    public static Config defaults(String name) {
        return parse("[detector]", name);
    }

    /**
     * Returns this config with another detector model. Without stages of its own, it takes the
     * model's.
     */
    public Config withModel(ModelFile model) {
        List<Map<String, Object>> carried = model.stages().stream().map(Table::values).toList();
        boolean adopt =
                defaultChain
                        && !carried.isEmpty()
                        && !root.has("features")
                        && (detector == null || !detector.hasInput());
        return new Config(adopt ? root.without("profile").with("stage", carried) : root, model);
    }

    /** Returns this config with the shipped model for raw EMG. */
    public Config withShippedModel() {
        return withModel(
                DetectorConfig.usualDetector(
                                false, root.has("features") ? root.table("features") : null)
                        .load());
    }

    /** Returns this config with a model that {@code calibrate} made, in place of its detector's. */
    public Config detectingWith(Path model) {
        Table keys =
                root.tableOrEmpty("detector")
                        .without(
                                "shipped",
                                "gated",
                                "threshold",
                                "input",
                                "task",
                                "active_class",
                                "rest_class",
                                "values",
                                "full_value",
                                "rest_below");
        Table changed =
                root.without("features")
                        .with("detector", keys.with("model", model.toString()).values());
        return new Config(
                root.has("effort")
                        ? changed.with(
                                "effort", root.table("effort").without("rest", "full").values())
                        : changed,
                null);
    }

    /**
     * Returns this config with any model in place of its detector's. One that does not say what it
     * takes is fed as the config says.
     */
    public Config swappedTo(Path model) {
        Path file = model.toAbsolutePath();
        if (ModelFile.load(file).features() != null) {
            return detectingWith(file);
        }
        Table keys = root.tableOrEmpty("detector").without("shipped", "gated", "threshold");
        return new Config(
                root.with("detector", keys.with("model", file.toString()).values()), null);
    }

    Config withGestureDefaults() {
        Table own =
                root.with(
                        "features",
                        (envelope
                                        ? FeatureConfig.forEnvelopeGestures(featuresTable())
                                        : FeatureConfig.forGestures(featuresTable()))
                                .values());
        return new Config(
                defaultChain && !envelope
                        ? own.without("profile")
                                .with(
                                        "stage",
                                        Toml.parse(GESTURE_CHAIN, root.file())
                                                .getOrDefault("stage", List.of()))
                        : own,
                null);
    }

    private static Table stageFile(Table root) {
        if (!root.has(PROFILE)) {
            return root;
        }
        if (root.has("stage")) {
            throw root.error(
                    PROFILE,
                    "a profile takes the place of [[stage]] tables, and both are given",
                    "remove one or the other");
        }
        return Profile.read(root.get(PROFILE));
    }

    /** Returns the rate to expect of the source, or else that which the stages were tuned for. */
    public OptionalDouble likelyRateHz() {
        SourcePlan source = source();
        return source == null
                ? Profile.rateHz(provenance)
                : OptionalDouble.of(source.likelyRateHz());
    }

    /** Returns the detector's model, or null if there is no detector. */
    public @Nullable ModelFile model() {
        return detector == null ? null : detector.model();
    }

    /** Returns the file of the detector's model, or null if it names none. */
    public @Nullable Path modelFile() {
        Table keys = root.tableOrEmpty("detector");
        return keys.has("model") ? keys.get(Key.path("model", "")) : null;
    }

    /** Returns the file of the stages, or null if they are its own. */
    public @Nullable Path profileFile() {
        return root.has(PROFILE) ? root.get(PROFILE) : null;
    }

    public AlarmRules alarms() {
        return alarms;
    }

    /**
     * Returns whether it leaves the sensor to the page: it has a {@code [dashboard]}, and no
     * source.
     */
    public boolean awaitsSensor() {
        return source() == null && root.has("dashboard") && surroundings.dashboard().isEnabled();
    }

    public boolean detects() {
        return detector != null;
    }

    public @Nullable SourcePlan source() {
        return surroundings.source();
    }

    /** Returns the source, which must be there. */
    public SourcePlan requireSource() {
        return surroundings.requireSource();
    }

    public IoConfig surroundings() {
        return surroundings;
    }

    /** Returns the name of the run that this config is the session of, or an empty string. */
    public String run() {
        return String.valueOf(root.tableOrEmpty("provenance").values().getOrDefault("run", ""));
    }

    public RecordingPlan recording(double rateHz) {
        return surroundings.recording(rateHz);
    }

    /** Returns the folder of a live run that is given no other, or null if it stores nothing. */
    public @Nullable Path folder(double rateHz) {
        RecordingPlan recording = recording(rateHz);
        return (recording.folder() == null && recording.enabled())
                ? Path.of("recordings")
                : recording.folder();
    }

    /** Returns the stage that has a name, or null for {@code source}. */
    public @Nullable Step stage(String name, double rateHz) {
        Chain chain = chain(rateHz);
        try {
            return chain.input(featuresTable().with("input", name), null);
        } catch (InputException e) {
            throw new InputException(
                    root.file(), "no stage has the name " + InputException.quote(name), e.remedy());
        }
    }

    /** Fits the config to a rate, and checks that it can drive its outputs. */
    public Plan livePlan(double rateHz) {
        Plan plan = plan(rateHz);
        surroundings.requireDrivenBy(plan);
        return plan;
    }

    /** Fits the config to a rate. */
    public Plan plan(double rateHz) {
        Plan plan = planWithoutControls(rateHz);
        return controls == null ? plan : plan.withControls(controls.rulesFor(plan.detection()));
    }

    private Plan planWithoutControls(double rateHz) {
        Chain chain = chain(rateHz);
        Plan.Features features =
                root.has("features") ? features(root.table("features"), chain, rateHz) : null;
        Plan.Checks checks = QualityConfig.read(root.tableOrEmpty("quality"), envelope);
        if (detector == null) {
            return plan(rateHz, chain, features, null, checks);
        }
        Plan.Features modelInput = detector.features(chain, features, rateHz);
        return plan(
                rateHz,
                chain,
                modelInput,
                detector.detection(modelInput, root.has("effort") ? root.table("effort") : null),
                checks);
    }

    /**
     * Fits the config for writing features: its own, or else the classic ones. It has no detector.
     */
    public Plan featurePlan(double rateHz) {
        return featurePlan(
                rateHz,
                root.has("features")
                        ? featuresTable()
                        : featuresTable().with("use", FeatureConfig.CLASSIC),
                true);
    }

    Plan featurePlan(double rateHz, Table table, boolean joint) {
        Chain chain = chain(rateHz);
        Plan.Features features = features(table, chain, rateHz);
        return plan(
                rateHz,
                chain,
                new Plan.Features(features.set(), features.input(), joint),
                null,
                null);
    }

    /** Gives a config without a [features] table those of the shipped detector. */
    Config withActivationDefaults() {
        return root.has("features")
                ? this
                : new Config(
                        root.with("features", Map.of("use", List.of(FeatureType.BANDS.key()))),
                        null);
    }

    Table featuresTable() {
        return root.tableOrEmpty("features");
    }

    private Chain chain(double rateHz) {
        // A wrong rate is named as such, before a stage can refuse it.
        Profile.require(provenance, rateHz);
        if (defaultChain && !envelope && rateHz < MIN_DEFAULT_RATE_HZ) {
            throw new InputException(
                    root.file(),
                    "the default chain needs a rate of at least "
                            + MIN_DEFAULT_RATE_HZ
                            + " Hz, not "
                            + plain(rateHz),
                    "check the rate; or give [[stage]] tables that suit it, or source.envelope = true for an envelope");
        }
        return new Chain(stages, rateHz, null);
    }

    private Plan.Features features(Table table, Chain chain, double rateHz) {
        FeatureSet set = FeatureConfig.read(table, rateHz);
        return new Plan.Features(set, chain.input(withDefaultInput(table), chain.last()));
    }

    /** The default chain ends in an envelope, but features belong on the signal before that. */
    private Table withDefaultInput(Table features) {
        return defaultChain && !features.has("input") ? features.with("input", "clean") : features;
    }

    private Plan plan(
            double rateHz,
            Chain chain,
            Plan.@Nullable Features features,
            Plan.@Nullable Detection detection,
            Plan.@Nullable Checks checks) {
        return new Plan(
                rateHz,
                arithmetic,
                root.get(MAX_GAP).samplesAt(rateHz),
                requireNonNull(chain.last()),
                features,
                detection,
                checks,
                Profile.require(provenance, rateHz));
    }

    /** Writes a {@code [source]} table as TOML. */
    public static String sourceTable(Map<String, Object> keys) {
        return Toml.write(Map.of("source", keys)).strip() + "\n";
    }

    /**
     * Writes the config in force, with every default spelt out and every path absolute. The run's
     * name goes among its provenance.
     */
    public String toSessionToml(String run) {
        Table top =
                root.with("provenance", root.tableOrEmpty("provenance").with("run", run).values());
        Table full =
                top.without("profile").with("stage", stages.stream().map(Table::values).toList());
        Map<String, Object> notes =
                new LinkedHashMap<>(
                        top.has("profile") ? provenance.without("search").values() : Map.of());
        notes.putAll(top.tableOrEmpty("provenance").values());
        full = full.with("provenance", notes);
        for (Map.Entry<String, Object> table : surroundings.tables().entrySet()) {
            full = full.with(table.getKey(), table.getValue());
        }
        full =
                full.with(
                        "quality",
                        root.tableOrEmpty("quality").expect(QualityConfig.KEYS).values());
        if (root.has("effort")) {
            full = full.with("effort", root.table("effort").expect(EffortConfig.KEYS).values());
        }
        if (controls != null) {
            full = full.with(CONTROLS.name(), controls.settings());
        }
        if (root.has("features")) {
            full =
                    full.with(
                            "features",
                            FeatureConfig.complete(withDefaultInput(root.table("features")))
                                    .values());
        }
        return Toml.write(
                (detector == null ? full : full.with("detector", detector.settings())).values());
    }
}
