package dev.myogate.runtime.web;

import dev.myogate.runtime.gateway.Gateway;
import dev.myogate.runtime.library.Shelf;

/** Every family of routes. A new one is a file with an {@code addTo}, and a line here. */
final class Routes {
    private Routes() {}

    static RouteTable of(Gateway gateway, Dashboard dashboard) {
        CalibrationRoutes calibration = new CalibrationRoutes(gateway);
        StatusRoutes status = new StatusRoutes(gateway, calibration);
        RouteTable table = new RouteTable();
        status.addTo(table);
        calibration.addTo(table);
        new CommandRoutes(gateway).addTo(table);
        new StudyRoutes(gateway).addTo(table);
        new SettingsRoutes(gateway, dashboard.sensors()).addTo(table);
        new ShelfRoutes(gateway, Shelf.MODELS).addTo(table);
        new ShelfRoutes(gateway, Shelf.PROFILES).addTo(table);
        new NightRoutes(gateway).addTo(table);
        new LibraryRoutes(gateway).addTo(table);
        new FileRoutes(gateway).addTo(table);
        new StreamRoutes(gateway, status).addTo(table);
        new LoginRoutes(dashboard).addTo(table);
        PageRoutes.addTo(table);
        OpenApi.addTo(table);
        return table;
    }
}
