package dev.myogate.runtime.gateway;

import static dev.myogate.drivers.support.InputException.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.sensor.discover.Finder;
import dev.myogate.drivers.support.DeviceException;
import dev.myogate.runtime.catalog.sensor.SourceCatalog;
import dev.myogate.runtime.gateway.CommandRefused.Obstacle;
import dev.myogate.runtime.output.OutputPlan;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Supplier;

/**
 * The sensors that the page may choose from. It knows them by an id, and never says where one is.
 */
public final class SensorSearch {
    private static final long SCAN_MILLIS = 3000;
    private static final String SIMULATOR = "simulator";

    /**
     * A port, bus or board.
     *
     * @param tables a {@code [source]} table for each type that it could be, the likeliest first
     */
    public record FoundSensor(String id, String description, List<Map<String, Object>> tables) {}

    /**
     * The outcome of a search.
     *
     * @param notes where it could not look, and why
     */
    public record Findable(List<FoundSensor> sensors, List<String> notes) {}

    private final Path root;
    private final Supplier<String> bus;
    private volatile List<FoundSensor> latest = List.of(simulator());

    /** Looks under a file system's root, and for Bluetooth on the D-Bus of an address. */
    public SensorSearch(Path root, Supplier<String> bus) {
        this.root = root;
        this.bus = bus;
    }

    private static FoundSensor simulator() {
        return new FoundSensor(
                SIMULATOR,
                "The simulator, for trying things out",
                List.of(Map.of("type", SIMULATOR)));
    }

    /**
     * Looks anew. It passes over the ports of outputs, where a sensor's commands could move
     * something.
     */
    public synchronized Findable look(List<OutputPlan> outputs) {
        Finder finder = new Finder(SourceCatalog.probes(), true);
        List<Finder.Found> found = new ArrayList<>(finder.wired(root));
        List<String> notes = new ArrayList<>();
        try {
            found.addAll(finder.wireless(bus.get(), SCAN_MILLIS));
        } catch (DeviceException e) {
            notes.add("Bluetooth was not searched: " + e.getMessage() + "; " + e.remedy());
        }
        List<String> taken =
                outputs.stream()
                        .map(output -> realPort(output.settings()))
                        .filter(port -> !port.isEmpty())
                        .toList();
        Map<String, List<Map<String, Object>>> tables = new LinkedHashMap<>();
        found.stream()
                .filter(each -> !taken.contains(realPort(each.source())))
                .forEach(
                        each ->
                                tables.computeIfAbsent(each.description(), key -> new ArrayList<>())
                                        .add(each.source()));
        List<FoundSensor> sensors = new ArrayList<>();
        tables.forEach((description, types) -> sensors.add(offer(description, types)));
        sensors.add(simulator());
        latest = List.copyOf(sensors);
        return new Findable(latest, notes);
    }

    private FoundSensor offer(String description, List<Map<String, Object>> tables) {
        String place = new TreeMap<>(tables.get(0)).toString();
        return new FoundSensor(
                UUID.nameUUIDFromBytes(place.getBytes(UTF_8)).toString().substring(0, 8),
                description.replace(root.resolve("dev") + "/", ""),
                tables);
    }

    private static String realPort(Map<String, Object> table) {
        try {
            return table.get("port") instanceof String port
                    ? Path.of(port).toRealPath().toString()
                    : "";
        } catch (IOException e) {
            return "";
        }
    }

    /**
     * Returns the table of a sensor that the latest search found. An empty type is the likeliest.
     */
    public Map<String, Object> table(String id, String type) {
        FoundSensor sensor =
                latest.stream()
                        .filter(each -> each.id().equals(id))
                        .findFirst()
                        .orElseThrow(
                                () ->
                                        new CommandRefused(
                                                Obstacle.STATE,
                                                "that sensor is not among those that were found; look for sensors again"));
        return sensor.tables().stream()
                .filter(table -> type.isEmpty() || type.equals(table.get("type")))
                .findFirst()
                .orElseThrow(
                        () ->
                                new CommandRefused(
                                        Obstacle.INPUT,
                                        "type: it cannot be a "
                                                + quote(type)
                                                + "; choose one of its listed types"));
    }
}
