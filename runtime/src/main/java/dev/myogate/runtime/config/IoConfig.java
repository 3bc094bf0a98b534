package dev.myogate.runtime.config;

import dev.myogate.runtime.catalog.SourcePlan;
import dev.myogate.runtime.catalog.output.OutputCatalog;
import dev.myogate.runtime.catalog.sensor.SourceCatalog;
import dev.myogate.runtime.output.OutputPlan;
import dev.myogate.runtime.output.SafetyRules;
import dev.myogate.runtime.pipeline.Plan;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The tables of a config that say what a live run reads and writes. They cannot be reloaded. */
public final class IoConfig {
    private static final Key<List<Table>> OUTPUTS =
            Key.tables(
                            "output",
                            "Where events go, and what they move. There may be up to "
                                    + OutputCatalog.MAX_OUTPUTS)
                    .optional();

    static final Keys KEYS =
            Keys.of(
                    Key.table("source", "Where the samples of a live run come from").optional(),
                    Key.table("recording", "What a live run stores").optional("its defaults"),
                    Key.table("dashboard", "Where the page is served").optional("its defaults"),
                    OUTPUTS,
                    Key.table("safety", "Whether the outputs may move anything")
                            .optional("its defaults"));

    private final Table root;
    private final @Nullable SourcePlan source;
    private final Table recording;
    private final DashboardPlan dashboard;
    private final List<OutputPlan> outputs;
    private final SafetyConfig safety;

    IoConfig(Table root) {
        this.root = root;
        source = root.has("source") ? SourceCatalog.read(root.table("source")) : null;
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
        return RecordingPlan.read(recording, rateHz);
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
                            source.settings(),
                            "recording",
                            recording.values(),
                            "dashboard",
                            dashboard.settings()));
        }
        if (!outputs.isEmpty()) {
            tables.put("output", outputs.stream().map(OutputPlan::settings).toList());
        }
        if (root.has("safety")) {
            tables.put("safety", safety.settings());
        }
        return tables;
    }
}
