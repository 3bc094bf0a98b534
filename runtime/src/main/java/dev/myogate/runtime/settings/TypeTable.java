package dev.myogate.runtime.settings;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;

/** The types that a table's {@code type} key may name, each with its keys and what makes it. */
public final class TypeTable<F> {
    private record Type<F>(Keys keys, F factory) {}

    private final Keys common;
    private final Map<String, Type<F>> types = new LinkedHashMap<>();

    public TypeTable(Keys common) {
        this.common = Keys.of("type").and(common);
    }

    public TypeTable<F> add(String name, Keys keys, F factory) {
        types.put(name, new Type<>(keys, factory));
        return this;
    }

    /** Checks a table's type and keys, and returns it with that type's defaults filled in. */
    public Table complete(Table table) {
        if (!table.has("type")) {
            // A misspelt "type" is a likelier cause than a missing one.
            table.expect(types.values().stream().map(Type::keys).reduce(common, Keys::and));
        }
        return table.expect(common.and(typeOf(table).keys()));
    }

    public F factory(Table table) {
        return typeOf(table).factory();
    }

    private Type<F> typeOf(Table table) {
        return requireNonNull(types.get(table.choice("type", types.keySet())));
    }
}
