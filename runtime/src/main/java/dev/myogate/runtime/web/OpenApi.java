package dev.myogate.runtime.web;

import dev.myogate.runtime.files.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Describes a table of routes in OpenAPI 3.1. */
final class OpenApi {
    private OpenApi() {}

    static void addTo(RouteTable table) {
        table.get(
                "/openapi.json",
                "These routes, in OpenAPI 3.1",
                BodyShape.json("type", "object"),
                request -> describe(table));
    }

    private static Map<String, Object> describe(RouteTable table) {
        Map<String, Map<String, Object>> paths = new LinkedHashMap<>();
        for (Route route : table.routes()) {
            if (route.isListed()) {
                paths.computeIfAbsent(route.path, path -> new LinkedHashMap<>())
                        .put(route.method.toLowerCase(Locale.ROOT), operation(route));
            }
        }
        String version =
                Objects.requireNonNullElse(
                        OpenApi.class.getPackage().getImplementationVersion(), "unpackaged");
        Map<String, Object> token = Json.object("type", "http", "scheme", "bearer");
        return Json.object(
                "openapi",
                "3.1.0",
                "info",
                Json.object("title", "myogate", "version", version),
                "paths",
                paths,
                "components",
                Map.of("securitySchemes", Map.of("token", token)));
    }

    private static Map<String, Object> operation(Route route) {
        Map<String, Object> operation = Json.object("summary", route.summary);
        if (!route.parameters().isEmpty()) {
            operation.put(
                    "parameters", route.parameters().stream().map(OpenApi::parameter).toList());
        }
        if (!route.takes.isEmpty()) {
            operation.put("requestBody", body("What to send", route.takes));
        }
        operation.put(
                "responses",
                Json.object(
                        route.gives.isEmpty() ? "204" : "200",
                        body("Done", route.gives),
                        "default",
                        body("Why it was not done", BodyShape.TEXT)));
        operation.put(
                "security", route.needsLogin() ? List.of(Map.of("token", List.of())) : List.of());
        return operation;
    }

    private static Map<String, Object> parameter(String name) {
        return Json.object(
                "name", name, "in", "path", "required", true, "schema", BodyShape.STRING.schema());
    }

    private static Map<String, Object> body(String description, BodyShape shape) {
        Map<String, Object> body = Json.object("description", description);
        if (!shape.isEmpty()) {
            body.put("content", Map.of(shape.mediaType(), Map.of("schema", shape.schema())));
        }
        return body;
    }
}
