package dev.myogate.runtime.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import dev.myogate.drivers.support.InputException;
import dev.myogate.drivers.support.LogThrottle;
import dev.myogate.drivers.support.Quietly;
import dev.myogate.runtime.files.Json;
import dev.myogate.runtime.gateway.CommandRefused;
import dev.myogate.runtime.gateway.Gateway;
import dev.myogate.runtime.gateway.LiveStream;
import dev.myogate.runtime.learn.Calibration;
import dev.myogate.runtime.report.Assets;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** What each path does. Only a POST changes anything. */
final class Routes {
    private static final int MAX_VIEWERS = 8;
    private static final long FRAME_NANOS = 100_000_000;
    private static final String TEXT = "text/plain", JSON = "application/json";
    private static final Set<String> ASSETS =
            Set.of(
                    "/style.css",
                    "/charts.js",
                    "/live.js",
                    "/login.js",
                    "/uPlot.min.css",
                    "/uPlot.iife.min.js");
    private static final Set<String> ACTIONS =
            Set.of(
                    "/login",
                    "/marker",
                    "/recording",
                    "/arm",
                    "/disarm",
                    "/calibration",
                    "/calibration/adapt",
                    "/calibration/cancel",
                    "/calibration/use");

    private final AccessControl gate;
    private final Gateway gateway;
    private final LogThrottle log = new LogThrottle("page");
    private final Semaphore seats = new Semaphore(MAX_VIEWERS);

    private @Nullable Scope scope;

    Routes(AccessControl gate, Gateway gateway) {
        this.gate = gate;
        this.gateway = gateway;
    }

    void handle(HttpExchange http) throws IOException {
        try (Exchange exchange = new Exchange(http)) {
            try {
                route(exchange, exchange.path());
            } catch (Refusal e) {
                exchange.answer(e.status, TEXT, e.getMessage() + "\n");
            } catch (InputException e) {
                exchange.answer(400, TEXT, e.getMessage() + "; " + e.remedy() + "\n");
            } catch (CommandRefused e) {
                int status =
                        switch (e.obstacle()) {
                            case INPUT -> 400;
                            case STATE -> 409;
                            case DISK -> 503;
                        };
                exchange.answer(status, TEXT, e.getMessage() + "\n");
            } catch (IOException | RuntimeException | Error e) {
                failed(exchange, e);
            }
        }
    }

    private void failed(Exchange exchange, Throwable failure) throws IOException {
        if (exchange.hasClientGone()) {
            return;
        }
        if (failure instanceof IOException || failure instanceof UncheckedIOException) {
            log.warn("a file could not be served", ": " + failure.getMessage(), "check the disk");
        } else {
            log.fault(failure);
        }
        if (!exchange.hasBegun()) {
            exchange.answer(500, TEXT, "the gateway could not do that; its log says why\n");
        }
    }

    private void route(Exchange exchange, String path) throws IOException {
        gate.requireOwnSite(exchange);
        String method = ACTIONS.contains(path) ? "POST" : "GET";
        if (!exchange.method().equals(method)) {
            exchange.set("Allow", method);
            throw new Refusal(405, "this takes a " + method);
        }
        if (ASSETS.contains(path)) {
            exchange.answer(
                    200,
                    path.endsWith(".css") ? "text/css" : "text/javascript",
                    Assets.text(path.substring(1)));
        } else if (path.equals("/health")) {
            String link = gateway.status().link();
            exchange.answer(link.equals("streaming") ? 200 : 503, TEXT, link + "\n");
        } else if (path.equals("/login")) {
            exchange.set("Set-Cookie", gate.cookieFor(exchange.body()));
            exchange.answer(204, TEXT, "");
        } else if (path.equals("/")) {
            boolean admitted = gate.admits(exchange);
            exchange.answer(
                    admitted ? 200 : 401,
                    "text/html",
                    Assets.text(admitted ? "live.html" : "login.html"));
        } else if (!gate.admits(exchange)) {
            exchange.set("WWW-Authenticate", "Bearer");
            throw new Refusal(401, "this needs the token, as Authorization: Bearer TOKEN");
        } else if (ACTIONS.contains(path)) {
            act(path, exchange.body());
            exchange.answer(204, TEXT, "");
        } else {
            read(exchange, path);
        }
    }

    private void act(String path, String body) {
        switch (path) {
            case "/marker" -> gateway.mark(body);
            case "/arm" -> gateway.arm(true);
            case "/disarm" -> gateway.arm(false);
            case "/recording" -> {
                if (!body.equals("start") && !body.equals("stop")) {
                    throw new Refusal(400, "send start or stop");
                }
                gateway.record(body.equals("start"));
            }
            case "/calibration" ->
                    gateway.calibrate(body.isEmpty() ? List.of() : List.of(body.split(",", -1)));
            case "/calibration/adapt" -> gateway.adapt();
            case "/calibration/cancel" ->
                    Optional.ofNullable(gateway.calibration()).ifPresent(Calibration::cancel);
            default -> gateway.useCalibration();
        }
    }

    private void read(Exchange exchange, String path) throws IOException {
        switch (path) {
            case "/status" -> exchange.answer(200, JSON, Json.of(status()) + "\n");
            case "/metrics" ->
                    exchange.answer(200, "text/plain; version=0.0.4", Metrics.of(gateway.status()));
            case "/stream" -> stream(exchange);
            case "/recordings" ->
                    exchange.answer(200, JSON, Json.of(Downloads.list(gateway.folder())) + "\n");
            default -> Downloads.send(exchange, gateway.folder(), path);
        }
    }

    private Map<String, Object> status() {
        Map<String, Object> status = gateway.status().toJson();
        Calibration latest = gateway.calibration();
        status.put(
                "calibration",
                Json.object(
                        "under_way",
                        latest != null && latest.isUnderWay(),
                        "adaptable",
                        gateway.canAdapt(),
                        "usable",
                        latest != null && latest.model() != null,
                        "message",
                        latest == null ? "" : latest.message()));
        return status;
    }

    private synchronized Scope.View watch(LiveStream stream) {
        scope = (scope != null && scope.shows(stream)) ? scope : new Scope(stream);
        return scope.watch();
    }

    private void stream(Exchange exchange) throws IOException {
        if (!seats.tryAcquire()) {
            throw new Refusal(503, "there are " + MAX_VIEWERS + " viewers already");
        }
        Scope.View view = null;
        try {
            exchange.begin(200, "text/event-stream", 0);
            while (!Thread.currentThread().isInterrupted()) {
                LiveStream stream = gateway.stream();
                if (view == null || !view.shows(stream)) {
                    Quietly.close(view);
                    view = stream == null ? null : watch(stream);
                }
                byte[] message =
                        ("data: "
                                        + Json.of(
                                                Json.object(
                                                        "status",
                                                        status(),
                                                        "traces",
                                                        view == null ? Map.of() : view.news()))
                                        + "\n\n")
                                .getBytes(UTF_8);
                exchange.write(message, message.length);
                LockSupport.parkNanos(FRAME_NANOS);
            }
        } finally {
            Quietly.close(view);
            seats.release();
        }
    }
}
