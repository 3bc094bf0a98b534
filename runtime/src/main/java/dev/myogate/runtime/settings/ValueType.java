package dev.myogate.runtime.settings;

import static dev.myogate.drivers.support.InputException.quote;
import static dev.myogate.kernels.dsp.PlainNumber.plain;

import dev.myogate.kernels.dsp.Range;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** What a key may hold. Each type has its range or choices, and reads and checks a value. */
public sealed interface ValueType<T> {
    /** Returns a table's value, and names file and key if it is missing or wrong. */
    T read(Table table, String key);

    /** A finite number. */
    record RealNumber(Range range) implements ValueType<Double> {
        @Override
        public Double read(Table table, String key) {
            if (table.value(key) instanceof Number number
                    && Double.isFinite(number.doubleValue())) {
                table.require(key, number.doubleValue(), range);
                return number.doubleValue();
            }
            throw table.wrong(key, "a number", "write a plain number, without quotes or a unit");
        }
    }

    /** A whole number that fits in an int. */
    record WholeNumber(Range range) implements ValueType<Integer> {
        @Override
        public Integer read(Table table, String key) {
            if (table.value(key) instanceof Long whole) {
                table.require(
                        key,
                        whole.doubleValue(),
                        new Range(
                                Math.max(range.min(), -Integer.MAX_VALUE),
                                Math.min(range.max(), Integer.MAX_VALUE)));
                return whole.intValue();
            }
            throw table.wrong(key, "a whole number", "write one, without quotes or a unit");
        }
    }

    /** A length, which must lie in both ranges. */
    record SamplesOrTime(Range samples, Range seconds) implements ValueType<Length> {
        @Override
        public Length read(Table table, String key) {
            return new Length(table, key, this);
        }
    }

    /** A time that no sample rate bears on, read as whole milliseconds. */
    record Milliseconds(Range seconds) implements ValueType<Integer> {
        @Override
        public Integer read(Table table, String key) {
            if (!(table.value(key) instanceof String)) {
                throw table.wrong(key, "a time", "write it with its unit, as in \"150 ms\"");
            }
            return new SamplesOrTime(Range.ANY, seconds).read(table, key).samplesAt(1000);
        }
    }

    /** A flag. */
    record TrueOrFalse() implements ValueType<Boolean> {
        @Override
        public Boolean read(Table table, String key) {
            if (table.value(key) instanceof Boolean flag) {
                return flag;
            }
            throw table.wrong(key, "true or false", "write one of them, without quotes");
        }
    }

    /** Any text. */
    record QuotedText() implements ValueType<String> {
        @Override
        public String read(Table table, String key) {
            if (table.value(key) instanceof String text) {
                return text;
            }
            throw table.wrong(key, "text", "put it in double quotes");
        }
    }

    /**
     * Text that may lack its quotes, such as a class named 1. Its reader says what is wrong with
     * it.
     */
    record LooseText() implements ValueType<String> {
        @Override
        public String read(Table table, String key) {
            return table.value(key).toString();
        }
    }

    /**
     * A path from the config's folder, read as one that no longer depends on the working directory.
     */
    record FilePath() implements ValueType<Path> {
        @Override
        public Path read(Table table, String key) {
            try {
                return table.folder().resolve(new QuotedText().read(table, key)).toAbsolutePath();
            } catch (InvalidPathException e) {
                throw table.wrong(
                        key,
                        "a file name that this system can use",
                        "rename the file, or run in a UTF-8 locale");
            }
        }
    }

    /** The name of an enum's constant, in lower case. */
    record NamedChoice<E extends Enum<E>>(Class<E> constants) implements ValueType<E> {
        public List<String> names() {
            List<String> names = new ArrayList<>();
            for (E constant : constants.getEnumConstants()) {
                names.add(constant.name().toLowerCase(Locale.ROOT));
            }
            return names;
        }

        @Override
        public E read(Table table, String key) {
            return constants.getEnumConstants()[table.indexAmong(key, names())];
        }
    }

    /**
     * A list of such names.
     *
     * @param refusal what is said of any other word
     */
    record ChoiceList<E extends Enum<E>>(NamedChoice<E> element, String refusal)
            implements ValueType<List<E>> {
        @Override
        public List<E> read(Table table, String key) {
            List<String> known = element.names();
            List<E> chosen = new ArrayList<>();
            for (String name : new TextList().read(table, key)) {
                if (!known.contains(name)) {
                    throw table.error(
                            key, quote(name) + " " + refusal, Spelling.remedy(name, known));
                }
                chosen.add(element.constants().getEnumConstants()[known.indexOf(name)]);
            }
            return chosen;
        }
    }

    /** One of a few numbers. */
    record NumberChoice<N extends Number>(List<N> choices) implements ValueType<N> {
        @Override
        public N read(Table table, String key) {
            double number = new RealNumber(Range.ANY).read(table, key);
            for (N choice : choices) {
                if (choice.doubleValue() == number) {
                    return choice;
                }
            }
            throw table.error(
                    key,
                    plain(number) + " is not possible",
                    "choose from "
                            + choices.stream()
                                    .map(Object::toString)
                                    .collect(Collectors.joining(", ")));
        }
    }

    /** A list of texts, perhaps empty. */
    record TextList() implements ValueType<List<String>> {
        @Override
        public List<String> read(Table table, String key) {
            if (table.value(key) instanceof List<?> list
                    && list.stream().allMatch(String.class::isInstance)) {
                return list.stream().map(Object::toString).toList();
            }
            throw table.wrong(key, "a list of names", "write it as [\"first\", \"second\"]");
        }
    }

    /** A list of one or more small whole numbers. */
    record WholeNumberList() implements ValueType<List<Integer>> {
        @Override
        public List<Integer> read(Table table, String key) {
            if (table.value(key) instanceof List<?> list
                    && !list.isEmpty()
                    && list.stream()
                            .allMatch(
                                    each ->
                                            each instanceof Long whole
                                                    && Math.abs(whole) < 1 << 20)) {
                return list.stream().map(each -> ((Long) each).intValue()).toList();
            }
            throw table.wrong(key, "a list of whole numbers", "write it as [1, 2]");
        }
    }

    /** A list of numbers, perhaps empty. */
    record NumberList() implements ValueType<List<Double>> {
        @Override
        public List<Double> read(Table table, String key) {
            if (table.value(key) instanceof List<?> list
                    && list.stream().allMatch(Number.class::isInstance)) {
                return list.stream().map(each -> ((Number) each).doubleValue()).toList();
            }
            throw table.wrong(key, "a list of numbers", "write it as [0.25, 0.5]");
        }
    }

    /** One number, or a list of one or more. */
    record NumberOrList() implements ValueType<List<Double>> {
        @Override
        public List<Double> read(Table table, String key) {
            return table.value(key) instanceof List<?> list && !list.isEmpty()
                    ? new NumberList().read(table, key)
                    : List.of(new RealNumber(Range.ANY).read(table, key));
        }
    }

    /** How many there are of something, or a name for each. */
    record CountOrNames(Range counts) implements ValueType<NamedCount> {
        @Override
        public NamedCount read(Table table, String key) {
            if (table.value(key) instanceof Number) {
                return new NamedCount(new WholeNumber(counts).read(table, key), List.of());
            }
            List<String> names = new TextList().read(table, key);
            return new NamedCount(names.size(), names);
        }
    }

    /** What {@link CountOrNames} reads. It has no names if only a count was given. */
    record NamedCount(int count, List<String> names) {}

    /** A table, whose keys its own reader declares. */
    record InnerTable() implements ValueType<Table> {
        @Override
        public Table read(Table table, String key) {
            return table.table(key);
        }
    }

    /**
     * A list of tables.
     *
     * @param keys those of each table; none if their reader checks them
     */
    record TableList(Keys keys) implements ValueType<List<Table>> {
        @Override
        public List<Table> read(Table table, String key) {
            List<Table> tables = new ArrayList<>();
            for (Table each : table.tables(key)) {
                tables.add(keys.all().isEmpty() ? each : each.expect(keys));
            }
            return tables;
        }
    }
}
