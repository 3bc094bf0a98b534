package dev.myogate.runtime.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Holds the description to what a running gateway does. */
class OpenApiTest extends ServedGateway {
    /** A line may be added to this list, and never changed or removed. */
    private static final List<String> RELEASED =
            List.of(
                    "GET /health",
                    "GET /status",
                    "GET /metrics",
                    "GET /recordings",
                    "GET /recordings/{name}",
                    "POST /login",
                    "POST /marker",
                    "POST /recording",
                    "POST /arm",
                    "POST /disarm",
                    "POST /calibration",
                    "POST /calibration/adapt",
                    "POST /calibration/cancel",
                    "POST /calibration/use");

    /** What to send, where a route takes a body. */
    private static final Map<String, String> BODIES =
            Map.ofEntries(
                    Map.entry("POST /marker", "grip"),
                    Map.entry("POST /recording", "start"),
                    Map.entry("POST /calibration", "open"),
                    Map.entry("POST /login", "wrong"),
                    Map.entry("POST /settings", "{\"alarms\": {\"no_activity\": 600}}"),
                    Map.entry("POST /models/{model}", "no model"),
                    Map.entry("POST /profiles/{profile}", "stage = [{type = 'rms'}]"),
                    Map.entry("POST /alarms/acknowledge", "{\"ids\": [1]}"),
                    Map.entry("POST /participant", "{\"code\": \"P01\", \"age\": 30}"),
                    Map.entry(
                            "POST /muscles",
                            "{\"muscles\": [{\"channel\": \"ch1\", \"name\": \"biceps\"}]}"),
                    Map.entry("POST /trial/start", "{\"task\": \"walk\"}"),
                    Map.entry("POST /trial/stop", ""),
                    Map.entry("POST /trial/review", "{\"notes\": \"slow\"}"),
                    Map.entry("POST /mvc/start", "{\"channels\": [\"ch1\"]}"),
                    Map.entry("POST /mvc/stop", "{}"),
                    Map.entry("POST /clock", "{\"unix_ms\": 1800000000000}"));

    /** The commands that this plain gateway must refuse, and how. Every other must work. */
    private static final Map<String, Integer> REFUSED =
            Map.of(
                    "POST /login",
                    401,
                    "POST /calibration/adapt",
                    409,
                    "POST /calibration/use",
                    409,
                    "POST /models/{model}",
                    400,
                    "GET /library/{run}/report.html",
                    404);

    private static final Map<String, String> PARAMETERS =
            Map.of(
                    "{name}",
                    "session.toml",
                    "earlier/{run}",
                    "earlier/earlier-0001",
                    "library/{run}",
                    "library/run-0001",
                    "{folder}",
                    "earlier-0001",
                    "{file}",
                    "events.csv",
                    "{model}",
                    "m.onnx",
                    "{profile}",
                    "p.toml");

    private final Map<String, JsonObject> operations = new LinkedHashMap<>();

    @BeforeEach
    void readTheDescription() throws Exception {
        JsonObject paths =
                JsonParser.parseString(ask("/openapi.json", null).body())
                        .getAsJsonObject()
                        .getAsJsonObject("paths");
        for (String path : paths.keySet()) {
            paths.getAsJsonObject(path)
                    .asMap()
                    .forEach(
                            (method, operation) ->
                                    operations.put(
                                            method.toUpperCase(Locale.ROOT) + " " + path,
                                            operation.getAsJsonObject()));
        }
    }

    private static String filledIn(String route) {
        for (Map.Entry<String, String> parameter : PARAMETERS.entrySet()) {
            route = route.replace(parameter.getKey(), parameter.getValue());
        }
        return route;
    }

    @Test
    void everyReleasedRouteIsThereAndTheManualListsThemAll() throws Exception {
        assertThat(operations.keySet()).containsAll(RELEASED);
        assertThat(
                        Files.readAllLines(
                                        Path.of(
                                                System.getProperty("myogate.root"),
                                                "docs/routes.md"))
                                .stream()
                                .filter(line -> line.matches("\\| `(GET|POST) .*"))
                                .map(line -> line.split("`", -1)[1]))
                .containsExactlyInAnyOrderElementsOf(operations.keySet());
    }

    @Test
    void everyRouteAnswersAsDescribed() throws Exception {
        awaitStatus(status -> status.get("samples").getAsLong() > 0);
        upload(
                "/models/m.onnx",
                Files.readAllBytes(
                        Path.of(
                                System.getProperty("myogate.root"),
                                "runtime/src/test/resources/format-1/model.onnx")));
        upload("/profiles/p.toml", "stage = [{type = 'rms'}]".getBytes(UTF_8));
        stop();
        assertAnswersAsDescribed("GET /status");
        start(2, "first");
        while (ask("/health", null).statusCode() != 200) {
            Thread.sleep(5);
        }
        for (String route : operations.keySet()) {
            assertAnswersAsDescribed(route);
            assertThat(raw(connect(port), filledIn(route).replaceFirst("\\w+", "PUT")))
                    .as(route)
                    .startsWith("HTTP/1.1 405");
        }
        // By now there are trials, and soon a recording, to be described.
        while (ask("/runs", null).body().lastIndexOf("P01_walk_1") < 0) {
            Thread.sleep(20);
        }
        for (String route : List.of("GET /status", "GET /study", "GET /runs", "GET /library")) {
            assertAnswersAsDescribed(route);
        }
    }

    @Test
    void aLoginIsNeededWhereTheDescriptionSaysSo() throws Exception {
        int phones = freePort();
        access("--bind", "127.0.0.1", "--port", phones).succeeded();
        for (String route : operations.keySet()) {
            assertThat(raw(connect(phones), filledIn(route)).contains("this needs the token"))
                    .as(route)
                    .isEqualTo(!operations.get(route).getAsJsonArray("security").isEmpty());
        }
        assertThat(
                        operations.keySet().stream()
                                .filter(
                                        route ->
                                                operations
                                                        .get(route)
                                                        .getAsJsonArray("security")
                                                        .isEmpty()))
                .containsExactlyInAnyOrder("GET /health", "POST /login", "POST /logout");
    }

    @Test
    void anAnswerThatStraysIsCaught() {
        JsonObject schema =
                JsonParser.parseString(
                                "{type: object, properties: {a: {type: integer}}, required: [a]}")
                        .getAsJsonObject();
        for (String stray : List.of("{}", "{a: 1.5}", "{a: null}", "{a: 1, b: 2}", "[]")) {
            assertThatThrownBy(() -> assertFits("", JsonParser.parseString(stray), schema))
                    .isInstanceOf(AssertionError.class);
        }
    }

    private void assertAnswersAsDescribed(String route) throws Exception {
        JsonObject operation = operations.get(route),
                responses = operation.getAsJsonObject("responses");
        assertThat(BODIES.containsKey(route))
                .as(route + " has an example body")
                .isEqualTo(operation.has("requestBody"));
        HttpResponse<String> answer =
                ask(
                        filledIn(route).split(" ", -1)[1],
                        route.startsWith("POST") ? BODIES.getOrDefault(route, "") : null);
        String status = String.valueOf(answer.statusCode());
        if (REFUSED.containsKey(route)) {
            assertThat(answer.statusCode()).as(route).isEqualTo(REFUSED.get(route));
            status = "default";
        }
        assertThat(responses.keySet()).as(route + ": " + answer.body()).contains(status);
        JsonObject content = responses.getAsJsonObject(status).getAsJsonObject("content");
        if (content == null) {
            assertThat(answer.body()).as(route).isEmpty();
            return;
        }
        String type =
                answer.headers()
                        .firstValue("Content-Type")
                        .orElseThrow()
                        .replace("; charset=utf-8", "");
        assertThat(content.keySet()).as(route).contains(type);
        if (type.equals("application/json")) {
            assertFits(
                    route,
                    JsonParser.parseString(answer.body()),
                    content.getAsJsonObject(type).getAsJsonObject("schema"));
        }
    }

    /** Stricter than JSON Schema: a field that is not described is a failure too. */
    private static void assertFits(String place, JsonElement value, JsonObject schema) {
        JsonElement allowed = schema.get("type");
        assertThat(allowed.isJsonArray() ? allowed.getAsJsonArray().asList() : List.of(allowed))
                .as(place)
                .containsAnyElementsOf(typesOf(value).stream().map(JsonPrimitive::new).toList());
        if (schema.has("enum")) {
            assertThat(schema.getAsJsonArray("enum").asList()).as(place).contains(value);
        } else if (schema.has("items")) {
            value.getAsJsonArray()
                    .forEach(
                            item ->
                                    assertFits(
                                            place + "[]", item, schema.getAsJsonObject("items")));
        } else if (schema.has("additionalProperties")) {
            value.getAsJsonObject()
                    .asMap()
                    .forEach(
                            (name, item) ->
                                    assertFits(
                                            place + "." + name,
                                            item,
                                            schema.getAsJsonObject("additionalProperties")));
        } else if (schema.has("properties")) {
            JsonObject fields = value.getAsJsonObject(),
                    described = schema.getAsJsonObject("properties");
            assertThat(fields.keySet()).as(place).isSubsetOf(described.keySet());
            schema.getAsJsonArray("required")
                    .forEach(
                            name ->
                                    assertThat(fields.keySet())
                                            .as(place)
                                            .contains(name.getAsString()));
            fields.asMap()
                    .forEach(
                            (name, item) ->
                                    assertFits(
                                            place + "." + name,
                                            item,
                                            described.getAsJsonObject(name)));
        }
    }

    private static List<String> typesOf(JsonElement value) {
        if (!value.isJsonPrimitive()) {
            return List.of(value.isJsonNull() ? "null" : value.isJsonArray() ? "array" : "object");
        }
        if (value.getAsJsonPrimitive().isNumber()) {
            return value.getAsDouble() % 1 == 0 ? List.of("number", "integer") : List.of("number");
        }
        return List.of(value.getAsJsonPrimitive().isBoolean() ? "boolean" : "string");
    }
}
