package dev.myogate.runtime.web;

import static dev.myogate.runtime.web.BodyShape.NONE;
import static dev.myogate.runtime.web.BodyShape.TEXT;

import dev.myogate.runtime.gateway.Gateway;

/** Markers, and the switches of the recording and the drives. */
record CommandRoutes(Gateway gateway) {
    void addTo(RouteTable table) {
        table.post(
                "/marker",
                "Adds the body, of up to 193 bytes, as a marker",
                TEXT,
                request -> gateway.mark(request.text()));
        table.post(
                "/recording",
                "Takes start or stop. A start begins a new file",
                TEXT,
                request -> record(request.text()));
        table.post("/arm", "Lets the drives move", NONE, request -> gateway.arm(true));
        table.post("/disarm", "Makes the drives safe", NONE, request -> gateway.arm(false));
    }

    private void record(String word) {
        if (!word.equals("start") && !word.equals("stop")) {
            throw new Refusal(400, "send start or stop");
        }
        gateway.record(word.equals("start"));
    }
}
