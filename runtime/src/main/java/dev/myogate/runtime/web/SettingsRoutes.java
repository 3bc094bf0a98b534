package dev.myogate.runtime.web;

import static dev.myogate.runtime.web.BodyShape.FLAG;
import static dev.myogate.runtime.web.BodyShape.NONE;
import static dev.myogate.runtime.web.BodyShape.NUMBER;
import static dev.myogate.runtime.web.BodyShape.STRING;
import static dev.myogate.runtime.web.BodyShape.listOf;
import static dev.myogate.runtime.web.BodyShape.mapOf;
import static dev.myogate.runtime.web.BodyShape.object;
import static dev.myogate.runtime.web.BodyShape.oneOf;

import dev.myogate.drivers.support.InputException;
import dev.myogate.runtime.catalog.SourcePlan;
import dev.myogate.runtime.config.AlarmRules;
import dev.myogate.runtime.config.KeyForm;
import dev.myogate.runtime.files.Json;
import dev.myogate.runtime.gateway.Gateway;
import dev.myogate.runtime.gateway.InUse;
import dev.myogate.runtime.gateway.SensorSearch;
import dev.myogate.runtime.gateway.SetupDesk;
import dev.myogate.runtime.pipeline.Plan;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** What the page may change: the sensor, the model, the profile and the alarms' rules. */
record SettingsRoutes(Gateway gateway, SensorSearch search) {
    static final BodyShape SETUP =
            object("sensor", STRING, "changing", FLAG, "problem", STRING, "undone", STRING);
    static final BodyShape PROFILE = object("id", STRING, "name", STRING, "pending", FLAG);
    static final BodyShape MODEL =
            object(
                    "id",
                    STRING,
                    "name",
                    STRING,
                    "pending",
                    FLAG,
                    "task",
                    oneOf("activation", "gesture", "value"),
                    "classes",
                    listOf(STRING));

    private static final BodyShape VALUE =
            BodyShape.json("type", List.of("number", "string", "boolean", "array"));
    private static final BodyShape FIELDS =
            listOf(
                    object(
                            "key",
                            STRING,
                            "label",
                            STRING,
                            "help",
                            STRING,
                            "type",
                            oneOf(
                                    "number",
                                    "whole",
                                    "flag",
                                    "text",
                                    "choice",
                                    "wholes",
                                    "numbers",
                                    "count_or_names"),
                            "unit",
                            STRING,
                            "required",
                            FLAG,
                            "absent",
                            STRING,
                            "min?",
                            NUMBER,
                            "max?",
                            NUMBER,
                            "choices?",
                            listOf(VALUE),
                            "words?",
                            listOf(VALUE),
                            "default?",
                            VALUE));
    private static final BodyShape SETTINGS =
            object(
                    "kept",
                    FLAG,
                    "sensor",
                    object(
                            "changeable",
                            FLAG,
                            "why",
                            STRING,
                            "chosen",
                            FLAG,
                            "description",
                            STRING,
                            "type",
                            STRING,
                            "values",
                            mapOf(VALUE),
                            "fields",
                            FIELDS),
                    "model",
                    STRING,
                    "profile",
                    STRING,
                    "alarms",
                    object("values", mapOf(VALUE), "fields", FIELDS));
    private static final BodyShape CHANGE =
            object(
                    "sensor?",
                    object("id", STRING, "type?", STRING, "values?", mapOf(VALUE)),
                    "model?",
                    STRING,
                    "profile?",
                    STRING,
                    "alarms?",
                    mapOf(VALUE));
    private static final BodyShape FOUND =
            object(
                    "sensors",
                    listOf(
                            object(
                                    "id",
                                    STRING,
                                    "description",
                                    STRING,
                                    "types",
                                    listOf(
                                            object(
                                                    "type",
                                                    STRING,
                                                    "help",
                                                    STRING,
                                                    "values",
                                                    mapOf(VALUE),
                                                    "fields",
                                                    FIELDS)))),
                    "notes",
                    listOf(STRING));

    void addTo(RouteTable table) {
        table.get(
                "/settings",
                "What the page may change, with the fields of its forms",
                SETTINGS,
                request -> settings());
        table.post(
                "/settings",
                "Changes some of that. null goes back to the config's",
                CHANGE,
                SETTINGS,
                this::change);
        table.post(
                "/sensors/find",
                "Looks for sensors, which takes a few seconds",
                NONE,
                FOUND,
                request -> find());
    }

    private Map<String, Object> change(Exchange request) throws IOException {
        String body = request.text();
        try {
            gateway.setup().choose(new SettingsChange(gateway, search, body));
        } catch (InputException e) {
            throw new Refusal(400, SetupDesk.wording(e).replaceFirst("^request: (\\w+\\.)?", ""));
        }
        return settings();
    }

    private Map<String, Object> settings() {
        SetupDesk desk = gateway.setup();
        SetupDesk.Arrangement current = desk.current();
        Plan plan = desk.plan();
        InUse parts = InUse.of(current.config(), plan, current.config(), gateway.folder());
        InUse.ModelInUse model = parts.model();
        return Json.object(
                "kept", gateway.folder() != null,
                "sensor", sensor(current, desk.whySensorIsFixed()),
                "model", model == null ? "" : model.part().id(),
                "profile", parts.profile().id(),
                "alarms",
                        Json.object(
                                "values",
                                current.config().alarms().formValues(plan),
                                "fields",
                                new KeyForm(AlarmRules.formKeys(plan)).fields()));
    }

    private static Map<String, Object> sensor(SetupDesk.Arrangement current, String whyFixed) {
        SourcePlan source = current.config().source();
        Map<String, Object> json =
                Json.object(
                        "changeable",
                        whyFixed.isEmpty(),
                        "why",
                        whyFixed,
                        "chosen",
                        !current.choices().source().isEmpty(),
                        "description",
                        source == null ? "" : source.description());
        json.putAll(
                (source == null || !source.settings().containsKey("type"))
                        ? Json.object("type", "", "values", Map.of(), "fields", List.of())
                        : form(source.settings()));
        return json;
    }

    private static Map<String, Object> form(Map<String, Object> source) {
        KeyForm form = KeyForm.ofSensor(source);
        return Json.object(
                "type",
                KeyForm.specOf(source).name(),
                "values",
                form.values(source),
                "fields",
                form.fields());
    }

    private Map<String, Object> find() {
        SensorSearch.Findable found =
                search.look(gateway.setup().current().config().surroundings().outputs());
        return Json.object(
                "sensors",
                        found.sensors().stream()
                                .map(
                                        sensor ->
                                                Json.object(
                                                        "id",
                                                        sensor.id(),
                                                        "description",
                                                        sensor.description(),
                                                        "types",
                                                        sensor.tables().stream()
                                                                .map(SettingsRoutes::type)
                                                                .toList()))
                                .toList(),
                "notes", found.notes());
    }

    private static Map<String, Object> type(Map<String, Object> source) {
        Map<String, Object> json = form(source);
        json.put("help", KeyForm.specOf(source).help());
        return json;
    }

    /** Returns the status's fields on the run, the set-up, the model and the profile. */
    static Map<String, Object> state(Gateway gateway) {
        Map<String, Object> json = Json.object("run", gateway.runId());
        SetupDesk.SetupStatus setup = gateway.isAttended() ? gateway.setup().status() : null;
        if (setup != null) {
            json.put(
                    "setup",
                    Json.object(
                            "sensor",
                            setup.sensor(),
                            "changing",
                            setup.changing(),
                            "problem",
                            setup.problem(),
                            "undone",
                            setup.undone()));
        }
        InUse parts = gateway.inUse();
        InUse.ModelInUse model = parts == null ? null : parts.model();
        if (model != null) {
            Map<String, Object> fields = toJson(model.part());
            fields.putAll(Json.object("task", model.task(), "classes", model.classes()));
            json.put("model", fields);
        }
        if (parts != null) {
            json.put("profile", toJson(parts.profile()));
        }
        return json;
    }

    private static Map<String, Object> toJson(InUse.PartInUse part) {
        return Json.object("id", part.id(), "name", part.name(), "pending", part.pending());
    }
}
