package dev.myogate.runtime.config;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.support.Clock;
import dev.myogate.kernels.dsp.Range;
import dev.myogate.runtime.acquire.CombinedSource;
import dev.myogate.runtime.acquire.NamedSource;
import dev.myogate.runtime.catalog.SourcePlan;
import dev.myogate.runtime.catalog.sensor.SourceCatalog;
import dev.myogate.runtime.catalog.sensor.SourceType;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import dev.myogate.runtime.settings.ValueType;
import dev.myogate.runtime.worker.Workers;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The checked {@code [[source]]} tables of a gateway that has several. */
final class SourceList {
    static final int MAX_SOURCES = 8;

    private static final Key<String> NAME =
            Key.text(
                    "name",
                    "Up to 12 letters, digits, `-` and `_`. Its channels are `NAME.CHANNEL`, and its folder is `source-NAME`");
    private static final Key<Integer> MAX_WAIT =
            Key.of(
                            "max_wait",
                            new ValueType.Milliseconds(new Range(0.01, 2)),
                            "For how long the other sources wait for its samples, when those are late")
                    .byDefault("60 ms");
    private static final Key<Boolean> DECIDE =
            Key.flag(
                            "decide",
                            "Whether the stages and the detector get its channels. If not, they are only recorded")
                    .byDefault(true);
    static final Keys KEYS = Keys.of(NAME, MAX_WAIT, DECIDE);

    private final List<NamedSource> sources = new ArrayList<>();
    private final List<Map<String, Object>> settings = new ArrayList<>();
    private final List<String> descriptions = new ArrayList<>();
    private final Set<String> onlyRecorded = new HashSet<>();
    private final Set<Boolean> envelopes = new HashSet<>();
    private int statedChannels;

    SourceList(Table root) {
        List<Table> tables = root.get(Key.tables("source", ""));
        if (tables.isEmpty() || tables.size() > MAX_SOURCES) {
            throw root.error(
                    "source",
                    "there are " + tables.size() + " sources",
                    "give from 1 to " + MAX_SOURCES);
        }
        tables.forEach(table -> add(table.named("source " + (sources.size() + 1))));
        if (envelopes.size() != 1) {
            throw root.error(
                    "source",
                    envelopes.isEmpty()
                            ? "no source is left to decide on"
                            : "one detector cannot take envelopes and raw EMG together",
                    envelopes.isEmpty()
                            ? "remove decide = false from one"
                            : "give the sources of one kind decide = false, and they are still recorded");
        }
    }

    private void add(Table table) {
        String[] ownKeys = KEYS.names().toArray(String[]::new);
        SourcePlan plan = SourceCatalog.read(table.without(ownKeys));
        Table own =
                table.without(table.without(ownKeys).values().keySet().toArray(String[]::new))
                        .expect(KEYS);
        String name = own.get(NAME);
        if (!name.matches("[A-Za-z0-9][\\w-]{0,11}")) {
            throw own.error(
                    NAME,
                    quote(name) + " cannot name a source",
                    "use up to 12 letters, digits, - and _, as in \"left\"");
        }
        if (sources.stream().anyMatch(other -> other.name().equalsIgnoreCase(name))) {
            throw own.error(
                    NAME,
                    "an earlier source is " + quote(name) + " too",
                    "give each a name of its own");
        }
        Object port = plan.settings().get("port");
        if (port instanceof String
                && !port.equals("auto")
                && settings.stream().anyMatch(other -> port.equals(other.get("port")))) {
            throw own.error(
                    "port",
                    "an earlier source has this port too",
                    "give each its own; myogate devices lists them");
        }
        sources.add(new NamedSource(name, plan.maker(), own.get(MAX_WAIT) / 1000.0));
        Map<String, Object> all = new LinkedHashMap<>(own.values());
        all.putAll(plan.settings());
        settings.add(all);
        descriptions.add(name + ": " + plan.description());
        if (own.get(DECIDE)) {
            envelopes.add(table.get(SourceType.ENVELOPE));
            statedChannels += plan.statedChannels();
        } else {
            onlyRecorded.add(name);
        }
    }

    List<NamedSource> sources() {
        return List.copyOf(sources);
    }

    List<Map<String, Object>> settings() {
        return settings;
    }

    boolean isEnvelope() {
        return envelopes.contains(true);
    }

    boolean isOnlyRecorded(String channel) {
        return onlyRecorded.contains(channel.substring(0, Math.max(0, channel.indexOf('.'))));
    }

    /** Returns them as one source, for a command that records none of them. */
    SourcePlan combined() {
        return new SourcePlan(
                String.join("; ", descriptions),
                ReadOptions.of(Double.NaN),
                Double.NaN,
                Map.of("channels", statedChannels),
                () ->
                        new CombinedSource(
                                sources,
                                false,
                                (source, stream, times) -> {},
                                new Workers(Clock.SYSTEM)));
    }
}
