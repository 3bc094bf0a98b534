package dev.myogate.runtime.web;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.runtime.catalog.SourcePlan;
import dev.myogate.runtime.catalog.sensor.SourceCatalog;
import dev.myogate.runtime.config.AlarmRules;
import dev.myogate.runtime.config.Choices;
import dev.myogate.runtime.config.KeyForm;
import dev.myogate.runtime.gateway.Gateway;
import dev.myogate.runtime.gateway.SensorSearch;
import dev.myogate.runtime.library.Shelf;
import dev.myogate.runtime.settings.JsonTable;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Reads the body of {@code POST /settings}. Whatever says where something is comes from the
 * gateway.
 */
final class SettingsChange implements UnaryOperator<Choices> {
    private static final String CURRENT = "current";
    private static final Key<Table> SENSOR = Key.table("sensor", ""),
            ALARMS = Key.table("alarms", ""),
            VALUES = Key.table("values", "");
    private static final Key<String> MODEL = Key.text("model", ""),
            PROFILE = Key.text("profile", "");
    private static final Key<String> ID = Key.text("id", ""),
            TYPE = Key.text("type", "").implying("");

    private final Gateway gateway;
    private final SensorSearch search;
    private final Table body;

    SettingsChange(Gateway gateway, SensorSearch search, String text) {
        this.gateway = gateway;
        this.search = search;
        body = JsonTable.parse(text, "request", "").expect(Keys.of(SENSOR, MODEL, PROFILE, ALARMS));
    }

    @Override
    public Choices apply(Choices now) {
        return new Choices(
                body.has(SENSOR) ? source() : now.source(),
                body.has(MODEL) ? saved(Shelf.MODELS, MODEL) : now.model(),
                body.has(PROFILE) ? saved(Shelf.PROFILES, PROFILE) : now.profile(),
                body.has(ALARMS) ? alarms(now.alarms()) : now.alarms());
    }

    private Map<String, Object> source() {
        if (body.holds(SENSOR, "")) {
            return Map.of();
        }
        Table sensor = body.get(SENSOR).expect(Keys.of(ID, TYPE, VALUES));
        Map<String, Object> found =
                sensor.get(ID).equals(CURRENT)
                        ? inUse()
                        : search.table(sensor.get(ID), sensor.get(TYPE));
        KeyForm form = KeyForm.ofSensor(found);
        Map<String, Object> source = form.hidden(found);
        source.putAll(sensor.has(VALUES) ? form.read(sensor.get(VALUES)) : found);
        // Read here, so that a mistake is laid at its key and not in the config's file.
        SourceCatalog.read(new Table(body.file(), body.folder(), VALUES.name(), source));
        return source;
    }

    private Map<String, Object> inUse() {
        SourcePlan source = gateway.setup().current().config().source();
        String whyFixed = gateway.setup().whySensorIsFixed();
        if (source == null || !whyFixed.isEmpty()) {
            throw new Refusal(
                    409,
                    source == null ? "no sensor is in use; choose one that was found" : whyFixed);
        }
        return source.settings();
    }

    private String saved(Shelf shelf, Key<String> key) {
        String id = body.get(key);
        Path folder = gateway.folder();
        if (id.isEmpty()) {
            return "";
        }
        Shelf.SavedFile saved = folder == null ? null : shelf.find(folder, id);
        if (folder == null || saved == null) {
            throw body.error(
                    key,
                    "there is no saved one with the id " + quote(id),
                    "choose one from the list");
        }
        return folder.relativize(saved.file()).toString();
    }

    private Map<String, Object> alarms(Map<String, Object> earlier) {
        if (body.holds(ALARMS, "")) {
            return Map.of();
        }
        Map<String, Object> rules = new LinkedHashMap<>(earlier);
        rules.putAll(
                new KeyForm(AlarmRules.formKeys(gateway.setup().plan())).read(body.get(ALARMS)));
        return rules;
    }
}
