package dev.myogate.runtime.config;

import dev.myogate.runtime.acquire.NamedSource;
import dev.myogate.runtime.acquire.TriggerRule;
import dev.myogate.runtime.catalog.SourcePlan;
import dev.myogate.runtime.catalog.output.OutputCatalog;
import dev.myogate.runtime.catalog.sensor.SourceCatalog;
import dev.myogate.runtime.catalog.sensor.SourceType;
import dev.myogate.runtime.output.OutputPlan;
import dev.myogate.runtime.output.SafetyRules;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import dev.myogate.runtime.study.StudyPlan;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The tables of a config that say what a live run reads and writes. They cannot be reloaded. */
public final class IoConfig {
    private static final Key<List<Table>> OUTPUTS =
            Key.tables(
                            "output",
                            "Where events go, and what they move. There may be up to "
                                    + OutputCatalog.MAX_OUTPUTS)
                    .optional();

    private static final Key<List<Table>> TRIGGERS =
            Key.tables("trigger", "Edges of a line or a spare channel that become markers")
                    .optional();
    private static final Key<Path> STUDY =
            Key.path("study", "A study file, with the participants, muscles and trials to be done")
                    .optional();
    private static final Key<Boolean> TRUST_CLOCK =
            Key.flag(
                            "trust_clock",
                            "Whether the system's clock is known to be right, as with chrony, GPS or a battery. systemd-timesyncd needs no such word")
                    .implying(false);
    static final Keys KEYS =
            Keys.of(
                    Key.table(
                                    "source",
                                    "Where the samples of a live run come from. Several are each headed `[[source]]`")
                            .optional(),
                    TRIGGERS,
                    Key.table("recording", "What a live run stores").optional("its defaults"),
                    Key.table("dashboard", "Where the page is served").optional("its defaults"),
                    OUTPUTS,
                    Key.table("safety", "Whether the outputs may move anything")
                            .optional("its defaults"),
                    STUDY,
                    TRUST_CLOCK);

    private final Table root;
    private final @Nullable SourcePlan source;
    private final @Nullable SourceList several;
    private final List<TriggerRule> triggers;
    private final Table recording;
    private final DashboardPlan dashboard;
    private final List<OutputPlan> outputs;
    private final SafetyConfig safety;

    IoConfig(Table root) {
        this.root = root;
        several = root.values().get("source") instanceof List ? new SourceList(root) : null;
        triggers = root.has(TRIGGERS) ? TriggerConfig.read(root.get(TRIGGERS)) : List.of();
        source =
                several != null
                        ? several.combined()
                        : root.has("source")
                                ? SourceCatalog.read(root.table("source")).notReading(aside())
                                : null;
        recording = RecordingPlan.complete(root.tableOrEmpty("recording"));
        dashboard = new DashboardPlan(root.tableOrEmpty("dashboard"));
        outputs = root.has(OUTPUTS) ? OutputCatalog.read(root.get(OUTPUTS)) : List.of();
        safety = new SafetyConfig(root.tableOrEmpty("safety"));
    }

    @Nullable SourcePlan source() {
        return source;
    }

    SourcePlan requireSource() {
        if (source == null) {
            throw root.error(
                    "source",
                    "there is no [source] table",
                    "add one, with type = \"simulator\" for a start");
        }
        return source;
    }

    RecordingPlan recording(double rateHz) {
        RecordingPlan plan = RecordingPlan.read(recording, rateHz);
        if (!plan.enabled() && (root.has(TRIGGERS) || root.has(STUDY))) {
            throw root.error(
                    root.has(STUDY) ? STUDY : TRIGGERS,
                    "markers and trials go into the recording, which is turned off",
                    "set recording.enabled = true");
        }
        return plan;
    }

    /**
     * Returns the sources of a config that lists them, or none if it has a single {@code [source]}.
     */
    public List<NamedSource> sources() {
        return several == null ? List.of() : several.sources();
    }

    /** Returns whether the channels that are decided on are envelopes. There must be a source. */
    boolean isEnvelope() {
        return several != null
                ? several.isEnvelope()
                : root.table("source").get(SourceType.ENVELOPE);
    }

    /** Tells by name the channels that are recorded, and kept from the pipeline. */
    public Predicate<String> aside() {
        return channel -> {
            for (TriggerRule trigger : triggers) {
                if (trigger.channel().equals(channel)) {
                    return true;
                }
            }
            return several != null && several.isOnlyRecorded(channel);
        };
    }

    public List<TriggerRule> triggers() {
        return triggers;
    }

    /** Reads the study file, or returns null if there is none. A replay does without it. */
    public @Nullable StudyPlan study() {
        return root.has(STUDY) ? StudyPlan.read(root.get(STUDY)) : null;
    }

    public boolean trustsClock() {
        return root.get(TRUST_CLOCK);
    }

    public DashboardPlan dashboard() {
        return dashboard;
    }

    public List<OutputPlan> outputs() {
        return outputs;
    }

    public SafetyRules safety() {
        return safety.rules();
    }

    /** Refuses a pipeline that lacks what the outputs or the arming switch follow. */
    void requireDrivenBy(Plan plan) {
        outputs.forEach(output -> output.check().accept(plan));
        safety.requireControlsOf(plan);
    }

    /** Returns the tables by name, with every default spelt out and every path absolute. */
    public Map<String, Object> tables() {
        Map<String, Object> tables = new LinkedHashMap<>();
        if (source != null) {
            tables.putAll(
                    Map.of(
                            "source",
                            several == null ? source.settings() : several.settings(),
                            "recording",
                            recording.values(),
                            "dashboard",
                            dashboard.settings()));
        }
        if (!outputs.isEmpty()) {
            tables.put("output", outputs.stream().map(OutputPlan::settings).toList());
        }
        if (root.has(TRIGGERS)) {
            tables.put(TRIGGERS.name(), TriggerConfig.settings(root.get(TRIGGERS)));
        }
        if (root.has(STUDY)) {
            tables.put(STUDY.name(), root.get(STUDY).toString());
        }
        if (trustsClock()) {
            tables.put(TRUST_CLOCK.name(), true);
        }
        if (root.has("safety")) {
            tables.put("safety", safety.settings());
        }
        return tables;
    }
}
