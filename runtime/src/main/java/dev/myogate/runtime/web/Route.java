package dev.myogate.runtime.web;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One method on one path, with what {@code /openapi.json} says of it. */
final class Route {
    /** Answers a request, or throws {@link Refusal}. */
    interface RequestHandler {
        void handle(Exchange request) throws IOException;
    }

    final String method;
    final String path;
    final String summary;
    final BodyShape takes;
    final BodyShape gives;
    final RequestHandler handler;
    private final List<String> segments;
    private boolean open;
    private boolean listed = true;

    Route(
            String method,
            String path,
            String summary,
            BodyShape takes,
            BodyShape gives,
            RequestHandler handler) {
        this.method = method;
        this.path = path;
        this.summary = summary;
        this.takes = takes;
        this.gives = gives;
        this.handler = handler;
        segments = List.of(path.split("/", -1));
    }

    /** Lets anybody who can reach the gateway use it. */
    Route withoutLogin() {
        open = true;
        return this;
    }

    /** Leaves it out of the description, and so free to change: only our own code asks for it. */
    Route unlisted() {
        listed = false;
        return this;
    }

    boolean needsLogin() {
        return !open;
    }

    boolean isListed() {
        return listed;
    }

    /** Returns the names of the path's segments that stand in braces. */
    List<String> parameters() {
        return segments.stream().filter(Route::isParameter).map(Route::nameOf).toList();
    }

    /** Returns the parameters' values, or null if the path is another's. */
    @Nullable Map<String, String> match(String[] asked) {
        if (asked.length != segments.size()) {
            return null;
        }
        Map<String, String> values = new HashMap<>();
        for (int i = 0; i < asked.length; i++) {
            String own = segments.get(i);
            if (isParameter(own)) {
                values.put(nameOf(own), asked[i]);
            } else if (!own.equals(asked[i])) {
                return null;
            }
        }
        return values;
    }

    private static boolean isParameter(String segment) {
        return segment.startsWith("{");
    }

    private static String nameOf(String parameter) {
        return parameter.substring(1, parameter.length() - 1);
    }
}
