package dev.myogate.runtime.catalog;

import static java.util.Objects.requireNonNull;

import dev.myogate.runtime.settings.Key;
import dev.myogate.runtime.settings.Keys;
import dev.myogate.runtime.settings.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The types that a table's {@code type} key may name. Each is loaded only when it is asked for. */
public final class PartList<P extends PartType> {
    public static final Key<String> TYPE = Key.text("type", "The name of one of the types below");

    private final Keys common;
    private final Map<String, Supplier<P>> makers = new LinkedHashMap<>();

    /** Takes the keys that every type has. */
    public PartList(Keys common) {
        this.common = Keys.of(TYPE).and(common);
    }

    /** Registers a type. Give a lambda: a constructor reference would load the class at once. */
    public PartList<P> add(String name, Supplier<P> maker) {
        if (makers.putIfAbsent(name, maker) != null) {
            throw new IllegalArgumentException("two types are named " + name);
        }
        return this;
    }

    public Keys common() {
        return common;
    }

    public List<String> names() {
        return List.copyOf(makers.keySet());
    }

    /** Loads every type, which a running gateway has no need to do. */
    public List<P> all() {
        return makers.values().stream().map(Supplier::get).toList();
    }

    /** Returns the type of a name, if there is one. */
    public Optional<P> named(String name) {
        return Optional.ofNullable(makers.get(name)).map(Supplier::get);
    }

    /** Returns the type that a table names. */
    public P typeOf(Table table) {
        List<String> names = names();
        return requireNonNull(makers.get(names.get(table.indexAmong(TYPE, names)))).get();
    }

    /**
     * Checks a table's type and the names of its keys, and returns it with that type's defaults
     * filled in.
     */
    public Table complete(Table table) {
        if (!table.has(TYPE)) {
            // A misspelt "type" is a likelier cause than a missing one.
            table.expect(all().stream().map(type -> type.spec().keys()).reduce(common, Keys::and));
        }
        return table.expect(common.and(typeOf(table).spec().keys()));
    }
}
