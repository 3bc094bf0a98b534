package dev.myogate.runtime.web;

import dev.myogate.runtime.files.Json;
import dev.myogate.runtime.web.Route.RequestHandler;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The routes, in the order in which they are tried. Only a POST changes anything. */
final class RouteTable {
    /** Returns the answer: a string for text, and otherwise what {@link Json} can write. */
    interface Answering {
        Object answer(Exchange request) throws IOException;
    }

    private final List<Route> routes = new ArrayList<>();

    List<Route> routes() {
        return routes;
    }

    Route get(String path, String summary, BodyShape gives, Answering query) {
        return add(new Route("GET", path, summary, BodyShape.NONE, gives, sending(gives, query)));
    }

    /** Adds a GET whose handler sends the answer itself, as for a file. */
    Route serve(String path, String summary, BodyShape gives, RequestHandler handler) {
        return add(new Route("GET", path, summary, BodyShape.NONE, gives, handler));
    }

    /** Adds a command, which answers 204 unless it throws. */
    Route post(String path, String summary, BodyShape takes, RequestHandler command) {
        RequestHandler handler =
                request -> {
                    command.handle(request);
                    request.answer(204, BodyShape.TEXT.mediaType(), "");
                };
        return add(new Route("POST", path, summary, takes, BodyShape.NONE, handler));
    }

    /** Adds a command that has something to say. */
    Route post(String path, String summary, BodyShape takes, BodyShape gives, Answering command) {
        return add(new Route("POST", path, summary, takes, gives, sending(gives, command)));
    }

    private static RequestHandler sending(BodyShape shape, Answering source) {
        return request -> {
            Object answer = source.answer(request);
            request.answer(
                    200,
                    shape.mediaType(),
                    shape.isJson() ? Json.of(answer) + "\n" : answer.toString());
        };
    }

    private Route add(Route route) {
        routes.add(route);
        return route;
    }
}
