package dev.myogate.runtime.web;

import dev.myogate.drivers.support.InputException;
import dev.myogate.drivers.support.LogThrottle;
import dev.myogate.runtime.gateway.CommandRefused;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.StringJoiner;

/** Finds a request's route, and turns whatever that throws into an answer. */
final class Router {
    private final RouteTable table;
    private final LogThrottle log = new LogThrottle("page");

    Router(RouteTable table) {
        this.table = table;
    }

    /** Throws if the answer is broken off, for only then does the server forget the connection. */
    void handle(Exchange exchange) throws IOException {
        try {
            route(exchange);
        } catch (Refusal e) {
            exchange.say(e.status, String.valueOf(e.getMessage()));
        } catch (InputException e) {
            exchange.say(400, e.getMessage() + "; " + e.remedy());
        } catch (CommandRefused e) {
            int status =
                    switch (e.obstacle()) {
                        case INPUT -> 400;
                        case STATE -> 409;
                        case DISK -> 503;
                    };
            exchange.say(status, String.valueOf(e.getMessage()));
        } catch (IOException | RuntimeException | Error e) {
            failed(exchange, e);
        }
    }

    private void failed(Exchange exchange, Throwable failure) throws IOException {
        if (exchange.hasClientGone()) {
            throw new IOException(failure);
        }
        if (failure instanceof IOException || failure instanceof UncheckedIOException) {
            log.warn("a file could not be served", ": " + failure.getMessage(), "check the disk");
        } else {
            log.fault(failure);
        }
        if (exchange.hasBegun()) {
            throw new IOException(failure);
        }
        exchange.say(500, "the gateway could not do that; its log says why");
    }

    private void route(Exchange exchange) throws IOException {
        exchange.gate().requireOwnSite(exchange);
        String[] path = exchange.path().split("/", -1);
        StringJoiner allowed = new StringJoiner(", ");
        for (Route route : table.routes()) {
            Map<String, String> parameters = route.match(path);
            if (parameters != null && route.method.equals(exchange.method())) {
                if (route.needsLogin()) {
                    requireLogin(exchange);
                }
                exchange.setParameters(parameters);
                route.handler.handle(exchange);
                return;
            } else if (parameters != null) {
                allowed.add(route.method);
            }
        }
        if (allowed.length() > 0) {
            exchange.set("Allow", allowed.toString());
            throw new Refusal(405, "this takes a " + allowed);
        }
        requireLogin(exchange);
        throw Refusal.notFound();
    }

    private static void requireLogin(Exchange exchange) {
        if (!exchange.isAdmitted()) {
            exchange.set("WWW-Authenticate", "Bearer");
            throw new Refusal(401, "this needs the token, as Authorization: Bearer TOKEN");
        }
    }
}
