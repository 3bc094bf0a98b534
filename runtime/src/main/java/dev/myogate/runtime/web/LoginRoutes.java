package dev.myogate.runtime.web;

import static dev.myogate.runtime.web.BodyShape.FLAG;
import static dev.myogate.runtime.web.BodyShape.NONE;
import static dev.myogate.runtime.web.BodyShape.TEXT;

/** Logging a browser in and out. */
record LoginRoutes(Dashboard dashboard) {
    void addTo(RouteTable table) {
        table.post(
                        "/login",
                        "Takes the token or a phone's key, and sets a cookie that lasts",
                        TEXT,
                        request -> request.gate().logIn(request, request.text()))
                .withoutLogin();
        table.post(
                        "/logout",
                        "Removes that cookie",
                        NONE,
                        request -> request.gate().logOut(request))
                .withoutLogin();
        table.get(
                        "/logged-in",
                        "Whether a cookie let this browser in",
                        FLAG,
                        request -> request.gate().hasCookie(request))
                .unlisted();
        // It grants nothing: only the file does, and only its owner can write that.
        table.post(
                        "/access/refresh",
                        "Reads the access file again, and gives the phones' port or 0",
                        NONE,
                        TEXT,
                        request -> dashboard.refreshAccess())
                .withoutLogin()
                .unlisted();
    }
}
