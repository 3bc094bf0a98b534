package dev.myogate.runtime.config;

import static dev.myogate.kernels.dsp.PlainNumber.plain;
import static java.util.Objects.requireNonNull;

import dev.myogate.kernels.dsp.Range;
import dev.myogate.runtime.catalog.PartSpec;
import dev.myogate.runtime.catalog.sensor.SourceCatalog;
import dev.myogate.runtime.catalog.sensor.SourceType;
import dev.myogate.runtime.files.Json;
import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import dev.myogate.runtime.settings.ValueType;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Keys as the fields of a form. It leaves out every key that could name a file, a host or a device.
 */
public final class KeyForm {
    /** Any other text could be an address. */
    private static final Set<String> HARMLESS_TEXTS = Set.of("unit", "send");

    private static final Set<String> PLACES = Set.of("bus", "chip_select");

    private final List<Key<?>> offered;

    public KeyForm(Keys keys) {
        offered =
                keys.all().stream()
                        .filter(key -> !kind(key).isEmpty() && !PLACES.contains(key.name()))
                        .toList();
    }

    /** Returns the form of the type that a {@code [source]} table names. */
    public static KeyForm ofSensor(Map<String, Object> source) {
        return new KeyForm(specOf(source).keys().and(SourceType.ENVELOPE));
    }

    /** Returns what the type of a {@code [source]} table says of itself. */
    public static PartSpec specOf(Map<String, Object> source) {
        return SourceCatalog.TYPES.typeOf(new Table("sensor", Path.of(""), "", source)).spec();
    }

    /** Returns an empty string for a key that is not offered. */
    private static String kind(Key<?> key) {
        ValueType<?> type = key.type();
        if (type instanceof ValueType.RealNumber || type instanceof ValueType.Milliseconds) {
            return "number";
        } else if (type instanceof ValueType.WholeNumber) {
            return "whole";
        } else if (type instanceof ValueType.TrueOrFalse) {
            return "flag";
        } else if (type instanceof ValueType.NamedChoice
                || type instanceof ValueType.NumberChoice) {
            return "choice";
        } else if (type instanceof ValueType.WholeNumberList) {
            return "wholes";
        } else if (type instanceof ValueType.NumberOrList) {
            return "numbers";
        } else if (type instanceof ValueType.CountOrNames) {
            return "count_or_names";
        }
        return (type instanceof ValueType.QuotedText && HARMLESS_TEXTS.contains(key.name()))
                ? "text"
                : "";
    }

    private static Range range(ValueType<?> type) {
        if (type instanceof ValueType.RealNumber real) {
            return real.range();
        } else if (type instanceof ValueType.WholeNumber whole) {
            return whole.range();
        } else if (type instanceof ValueType.Milliseconds time) {
            return time.seconds();
        }
        return type instanceof ValueType.CountOrNames counted ? counted.counts() : Range.ANY;
    }

    public List<Map<String, Object>> fields() {
        return offered.stream().map(KeyForm::field).toList();
    }

    private static Map<String, Object> field(Key<?> key) {
        String words = key.name().replace('_', ' ');
        Map<String, Object> field =
                Json.object(
                        "key", key.name(),
                        "label",
                                words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1),
                        "help", key.help(),
                        "type", kind(key),
                        "unit", isTime(key) ? "s" : key.unit(),
                        "required", key.isRequired(),
                        "absent", key.whenAbsent());
        Range range = range(key.type());
        if (Double.isFinite(range.min())) {
            field.put("min", range.min());
        }
        if (Double.isFinite(range.max())) {
            field.put("max", range.max());
        }
        if (key.type() instanceof ValueType.NamedChoice<?> named) {
            field.put("choices", named.names());
        } else if (key.type() instanceof ValueType.NumberChoice<?> numbers) {
            field.put("choices", numbers.choices());
        }
        if (!key.words().isEmpty()) {
            field.put("words", key.words());
        }
        Object usual = key.defaultValue();
        if (usual != null) {
            field.put(
                    "default",
                    shown(key, new Table("", Path.of(""), "", Map.of(key.name(), usual))));
        }
        return field;
    }

    private static boolean isTime(Key<?> key) {
        return key.type() instanceof ValueType.Milliseconds;
    }

    private static Object shown(Key<?> key, Table table) {
        Object value = requireNonNull(table.values().get(key.name()));
        return (key.type() instanceof ValueType.Milliseconds time && !key.words().contains(value))
                ? (Object) (time.read(table, key.name()) / 1000.0)
                : value;
    }

    /** Returns those of a table's values that the form shows. */
    public Map<String, Object> values(Map<String, Object> table) {
        Table all = new Table("", Path.of(""), "", table);
        Map<String, Object> shown = new LinkedHashMap<>();
        offered.stream().filter(all::has).forEach(key -> shown.put(key.name(), shown(key, all)));
        return shown;
    }

    /** Returns those that it does not show, such as where a sensor is. */
    public Map<String, Object> hidden(Map<String, Object> table) {
        Map<String, Object> rest = new LinkedHashMap<>(table);
        offered.forEach(key -> rest.remove(key.name()));
        return rest;
    }

    /** Checks what was filled in, and returns it as a config would have it. */
    public Map<String, Object> read(Table given) {
        given.expect(new Keys(offered));
        Table written = given;
        for (Key<?> key : offered) {
            Object value = given.values().get(key.name());
            if (isTime(key) && value instanceof Number seconds) {
                written = written.with(key.name(), plain(seconds.doubleValue()) + " s");
            }
            if (value != null && !key.words().contains(value)) {
                written.get(key);
            }
        }
        return written.values();
    }
}
