package dev.myogate.drivers.sensor.iio;

import static dev.myogate.drivers.support.InputException.quote;

import dev.myogate.drivers.support.DeviceException;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where each enabled channel lies in a scan: in the order of their indices, each aligned to its
 * size.
 */
final class ScanLayout {
    private static final Pattern TYPE =
            Pattern.compile("([bl])e:([su])(\\d\\d?)/(8|16|32|64)(?:>>(\\d\\d?))?");

    /** One channel's storage. */
    record Element(int index, boolean bigEndian, boolean signed, int bits, int bytes, int shift) {
        /** Reads a type such as {@code le:s12/16>>4}. */
        static Element of(int index, String type) {
            Matcher parts = TYPE.matcher(type);
            if (!parts.matches() || Integer.parseInt(parts.group(3)) < 1) {
                throw new DeviceException(
                        "a channel has the type " + quote(type) + ", which cannot be read",
                        "choose plain voltage inputs");
            }
            return new Element(
                    index,
                    parts.group(1).equals("b"),
                    parts.group(2).equals("s"),
                    Integer.parseInt(parts.group(3)),
                    Integer.parseInt(parts.group(4)) / 8,
                    parts.group(5) == null ? 0 : Integer.parseInt(parts.group(5)));
        }
    }

    private final List<Element> elements;
    private final int[] offsets;
    private final int length;

    ScanLayout(List<Element> elements) {
        this.elements = elements;
        offsets = new int[elements.size()];
        int at = 0;
        for (Element element :
                elements.stream().sorted(Comparator.comparingInt(Element::index)).toList()) {
            offsets[elements.indexOf(element)] = align(at, element.bytes());
            at = align(at, element.bytes()) + element.bytes();
        }
        length = align(at, elements.stream().mapToInt(Element::bytes).max().orElse(1));
    }

    private static int align(int at, int size) {
        return (at + size - 1) / size * size;
    }

    int length() {
        return length;
    }

    /** Returns an element's value. The sign is always extended here, since some drivers do not. */
    long read(byte[] scan, int which) {
        Element element = elements.get(which);
        long word = 0;
        for (int i = 0; i < element.bytes(); i++) {
            word =
                    word << 8
                            | (scan[
                                            offsets[which]
                                                    + (element.bigEndian()
                                                            ? i
                                                            : element.bytes() - 1 - i)]
                                    & 0xFF);
        }
        long top = word >>> element.shift() << (64 - element.bits());
        return element.signed() ? top >> (64 - element.bits()) : top >>> (64 - element.bits());
    }
}
