package dev.myogate.runtime.web;

import static dev.myogate.runtime.web.BodyShape.FLAG;
import static dev.myogate.runtime.web.BodyShape.GAUGE;
import static dev.myogate.runtime.web.BodyShape.NUMBER;
import static dev.myogate.runtime.web.BodyShape.STRING;
import static dev.myogate.runtime.web.BodyShape.TEXT;
import static dev.myogate.runtime.web.BodyShape.WHOLE;
import static dev.myogate.runtime.web.BodyShape.listOf;
import static dev.myogate.runtime.web.BodyShape.mapOf;
import static dev.myogate.runtime.web.BodyShape.object;
import static dev.myogate.runtime.web.BodyShape.oneOf;

import dev.myogate.runtime.gateway.Gateway;
import dev.myogate.runtime.gateway.GatewayStatus;
import java.io.IOException;
import java.util.Map;

/** How the gateway is, for people, programs and Prometheus. */
record StatusRoutes(Gateway gateway, CalibrationRoutes calibration) {
    private static final BodyShape CHANNEL =
            object(
                    "name", STRING,
                    "unit", STRING,
                    "active", FLAG,
                    "activations", WHOLE,
                    "quality", STRING,
                    "advice", STRING,
                    "snr_db", GAUGE,
                    "median_hz", GAUGE,
                    "trend_percent", GAUGE);
    private static final BodyShape OUTPUT =
            object("name", STRING, "up", FLAG, "dropped", WHOLE, "levels?", mapOf(GAUGE));
    private static final BodyShape WORKER =
            object("name", STRING, "up", FLAG, "failures", WHOLE, "error", STRING);
    private static final BodyShape SOURCE =
            object(
                    "name",
                    STRING,
                    "link",
                    oneOf("waiting", "streaming", "lost"),
                    "rate_hz",
                    NUMBER,
                    "measured_hz",
                    GAUGE,
                    "late_s",
                    NUMBER);
    private static final BodyShape STATUS =
            object(
                    "link",
                    oneOf("waiting", "streaming", "lost"),
                    "time_s?",
                    NUMBER,
                    "rate_hz?",
                    NUMBER,
                    "measured_hz?",
                    GAUGE,
                    "samples?",
                    WHOLE,
                    "lost?",
                    WHOLE,
                    "latency_ms?",
                    GAUGE,
                    "delay_ms?",
                    GAUGE,
                    "recording?",
                    oneOf("on", "paused", "failing", "off"),
                    "disk_free_bytes?",
                    GAUGE,
                    "events_in_pause?",
                    FLAG,
                    "gesture?",
                    STRING,
                    "values?",
                    mapOf(NUMBER),
                    "channels",
                    listOf(CHANNEL),
                    "outputs",
                    listOf(OUTPUT),
                    "workers",
                    listOf(WORKER),
                    "armed",
                    FLAG,
                    "dry_run",
                    FLAG,
                    "clock",
                    StudyRoutes.CLOCK,
                    "sources?",
                    listOf(SOURCE),
                    "study?",
                    StudyRoutes.STATE,
                    "calibration",
                    CalibrationRoutes.STATE,
                    "run",
                    STRING,
                    "setup?",
                    SettingsRoutes.SETUP,
                    "model?",
                    SettingsRoutes.MODEL,
                    "profile?",
                    SettingsRoutes.PROFILE,
                    "alarms",
                    NightRoutes.ALARMS);

    void addTo(RouteTable table) {
        table.serve("/health", "200 while samples arrive, and otherwise 503", TEXT, this::health)
                .withoutLogin();
        table.get(
                "/status",
                "The state of link, recording, channels and outputs",
                STATUS,
                request -> toJson(gateway.status()));
        table.get(
                "/metrics",
                "The same figures for Prometheus",
                BodyShape.other("text/plain; version=0.0.4"),
                request -> Metrics.of(gateway.status()));
    }

    private void health(Exchange request) throws IOException {
        String link = gateway.status().link();
        request.say(link.equals("streaming") ? 200 : 503, link);
    }

    Map<String, Object> toJson(GatewayStatus status) {
        Map<String, Object> json = status.toJson();
        json.put("calibration", calibration.state());
        json.putAll(SettingsRoutes.state(gateway));
        return json;
    }
}
