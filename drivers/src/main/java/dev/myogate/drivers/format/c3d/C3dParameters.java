package dev.myogate.drivers.format.c3d;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.myogate.drivers.format.ReadContext;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The parameters of a C3D file, by names such as {@code ANALOG:RATE}. */
final class C3dParameters {
    private static final int TEXT = -1, BYTE = 1, SHORT = 2, FLOAT = 4, MAX_AXES = 7;

    private record C3dValue(int type, int firstSize, ByteBuffer content) {}

    private final Processor processor;
    private final Map<String, Integer> groups = new HashMap<>();

    /** By the group's number and the name, since a group may be declared after its parameters. */
    private final Map<String, C3dValue> values = new HashMap<>();

    /** Reads the chain of records that follows the section's first four bytes. */
    C3dParameters(ByteBuffer section, Processor processor, ReadContext reading) {
        this.processor = processor;
        section.order(processor.order());
        try {
            for (int at = 4;
                    at + 2 < section.limit()
                            && section.get(at) != 0
                            && section.get(at + 1) != 0; ) {
                int group = section.get(at + 1);
                int link = at + 2 + Math.abs(section.get(at));
                String name = text(section, at + 2, link - at - 2).toUpperCase(Locale.ROOT);
                if (group < 0) {
                    groups.put(name, -group);
                } else {
                    values.put(group + ":" + name, value(section, link + 2));
                }
                at = section.getChar(link) == 0 ? section.limit() : link + section.getChar(link);
            }
        } catch (IndexOutOfBoundsException e) {
            throw reading.damaged("the parameters of this C3D file are damaged or cut short");
        }
    }

    private C3dValue value(ByteBuffer section, int at) {
        int type = section.get(at);
        int axes = Objects.checkIndex(section.get(at + 1), MAX_AXES + 1);
        double length = Math.abs(type);
        for (int i = 0; i < axes; i++) {
            length *= section.get(at + 2 + i) & 0xFF;
        }
        return new C3dValue(
                type,
                axes == 0 ? 1 : section.get(at + 2) & 0xFF,
                section.slice(at + 2 + axes, (int) length).order(processor.order()));
    }

    static String text(ByteBuffer bytes, int at, int length) {
        String text = UTF_8.decode(bytes.slice(at, length)).toString();
        return (text.contains("\uFFFD")
                        ? ISO_8859_1.decode(bytes.slice(at, length)).toString()
                        : text)
                .replace('\0', ' ')
                .strip();
    }

    /** Returns a parameter and those that continue it past 255 entries, as LABELS2 does LABELS. */
    private Stream<C3dValue> parts(String group, String name) {
        return Stream.iterate(1, part -> part + 1)
                .map(part -> groups.get(group) + ":" + name + (part == 1 ? "" : part))
                .takeWhile(values::containsKey)
                .map(values::get);
    }

    List<String> texts(String group, String name) {
        return parts(group, name)
                .filter(value -> value.type() == TEXT && value.firstSize() > 0)
                .flatMap(
                        value ->
                                IntStream.range(0, value.content().limit() / value.firstSize())
                                        .mapToObj(
                                                i ->
                                                        text(
                                                                value.content(),
                                                                i * value.firstSize(),
                                                                value.firstSize())))
                .toList();
    }

    /** Returns a parameter's numbers, of which the whole ones are signed. */
    double[] numbers(String group, String name) {
        return parts(group, name)
                .filter(
                        value ->
                                value.type() == BYTE
                                        || value.type() == SHORT
                                        || value.type() == FLOAT)
                .flatMapToDouble(
                        value ->
                                IntStream.range(0, value.content().limit() / value.type())
                                        .mapToDouble(i -> number(value, i)))
                .toArray();
    }

    private double number(C3dValue value, int index) {
        return switch (value.type()) {
            case BYTE -> value.content().get(index);
            case SHORT -> value.content().getShort(SHORT * index);
            default -> processor.toDecimal(value.content().getInt(FLOAT * index));
        };
    }

    double number(String group, String name, double otherwise) {
        return at(numbers(group, name), 0, otherwise);
    }

    static double at(double[] numbers, int index, double otherwise) {
        return index < numbers.length ? numbers[index] : otherwise;
    }

    static String at(List<String> texts, int index) {
        return index < texts.size() ? texts.get(index) : "";
    }
}
