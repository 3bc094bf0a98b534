package dev.myogate.runtime.config;

import dev.myogate.runtime.settings.Keys;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The keys of a config's plain tables, for forms and the reference page. The catalog's lists have
 * those of the parts.
 */
public final class ConfigKeys {
    private ConfigKeys() {}

    public static Keys topLevel() {
        return Config.KEYS;
    }

    /** Returns the keys that each of several sources has, besides those of its type. */
    public static Keys severalSources() {
        return SourceList.KEYS;
    }

    /** Returns the keys of each table that has no {@code type}, by the table's name. */
    public static Map<String, Keys> tables() {
        Map<String, Keys> tables = new LinkedHashMap<>();
        tables.put("recording", RecordingPlan.KEYS);
        tables.put("trigger", TriggerConfig.KEYS);
        tables.put("dashboard", DashboardPlan.KEYS);
        tables.put("quality", QualityConfig.KEYS);
        tables.put("features", FeatureConfig.KEYS);
        tables.put("detector", DetectorConfig.KEYS);
        tables.put("effort", EffortConfig.KEYS);
        tables.put("control", ControlConfig.KEYS);
        tables.put("safety", SafetyConfig.KEYS);
        tables.put("alarms", AlarmRules.KEYS);
        return tables;
    }
}
