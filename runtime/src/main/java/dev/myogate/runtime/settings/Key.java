package dev.myogate.runtime.settings;

import dev.myogate.kernels.dsp.Range;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One key of a table, declared once for validation, forms and the reference page. A value is
 * checked when {@link Table#get} reads it, so a key that the others make needless may hold
 * anything.
 *
 * @param words what it takes besides values of its type, such as "auto"
 * @param limits in words, the part of its range that depends on the rate or on other keys
 * @param defaultValue as TOML gives it; null if it has none
 * @param filledIn whether the default is written into a table, and so into sessions and models
 * @param whenAbsent in words, what holds without it; empty if it has a default or is required
 */
public record Key<T>(
        String name,
        ValueType<T> type,
        String help,
        String unit,
        List<Object> words,
        String limits,
        @Nullable Object defaultValue,
        boolean filledIn,
        String whenAbsent) {
    public static final String AUTO = "auto";

    /** Declares a key that is required, until it is given a default or made optional. */
    public static <T> Key<T> of(String name, ValueType<T> type, String help) {
        return new Key<>(name, type, help, "", List.of(), "", null, false, "");
    }

    public static Key<Double> number(String name, Range range, String help) {
        return of(name, new ValueType.RealNumber(range), help);
    }

    public static Key<Integer> whole(String name, Range range, String help) {
        return of(name, new ValueType.WholeNumber(range), help);
    }

    /** Declares a length whose range is in samples. */
    public static Key<Length> length(String name, Range samples, String help) {
        return of(name, new ValueType.SamplesOrTime(samples, Range.ANY), help);
    }

    /** Declares a length whose range is in seconds. */
    public static Key<Length> period(String name, Range seconds, String help) {
        return of(name, new ValueType.SamplesOrTime(Range.ANY, seconds), help);
    }

    public static Key<Boolean> flag(String name, String help) {
        return of(name, new ValueType.TrueOrFalse(), help);
    }

    public static Key<String> text(String name, String help) {
        return of(name, new ValueType.QuotedText(), help);
    }

    public static Key<List<String>> texts(String name, String help) {
        return of(name, new ValueType.TextList(), help);
    }

    public static Key<Path> path(String name, String help) {
        return of(name, new ValueType.FilePath(), help);
    }

    public static <E extends Enum<E>> Key<E> choice(String name, Class<E> constants, String help) {
        return of(name, new ValueType.NamedChoice<>(constants), help);
    }

    public static <N extends Number> Key<N> oneOf(String name, List<N> choices, String help) {
        return of(name, new ValueType.NumberChoice<>(choices), help);
    }

    public static Key<Table> table(String name, String help) {
        return of(name, new ValueType.InnerTable(), help);
    }

    /**
     * Declares a list of tables whose keys depend on their type, or on the table that they are in.
     */
    public static Key<List<Table>> tables(String name, String help) {
        return of(name, new ValueType.TableList(Keys.of()), help);
    }

    public Key<T> in(String newUnit) {
        return new Key<>(
                name, type, help, newUnit, words, limits, defaultValue, filledIn, whenAbsent);
    }

    /** Lets it take a word in place of a value of its type. */
    public Key<T> or(Object word) {
        List<Object> more = new ArrayList<>(words);
        more.add(word);
        return new Key<>(
                name,
                type,
                help,
                unit,
                List.copyOf(more),
                limits,
                defaultValue,
                filledIn,
                whenAbsent);
    }

    public Key<T> limitedTo(String newLimits) {
        return new Key<>(
                name, type, help, unit, words, newLimits, defaultValue, filledIn, whenAbsent);
    }

    /** Gives it a default that sessions and models spell out. */
    public Key<T> byDefault(Object value) {
        return absent(value, true, "");
    }

    public Key<T> autoByDefault() {
        return or(AUTO).byDefault(AUTO);
    }

    /** Gives it a default that is not spelt out, so that a reader can tell whether it was given. */
    public Key<T> implying(Object value) {
        return absent(value, false, "");
    }

    /** Lets it be left out, and says what holds then. */
    public Key<T> optional(String meaning) {
        return absent(null, false, meaning);
    }

    public Key<T> optional() {
        return optional("none");
    }

    public boolean isRequired() {
        return defaultValue == null && whenAbsent.isEmpty();
    }

    private Key<T> absent(@Nullable Object value, boolean spelt, String meaning) {
        Object asParsed = value instanceof Integer whole ? Long.valueOf(whole.longValue()) : value;
        return new Key<>(name, type, help, unit, words, limits, asParsed, spelt, meaning);
    }
}
