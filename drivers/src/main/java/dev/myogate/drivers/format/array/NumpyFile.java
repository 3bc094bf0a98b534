package dev.myogate.drivers.format.array;

import dev.myogate.drivers.format.Archives;
import dev.myogate.drivers.format.NumberType;
import dev.myogate.drivers.format.ReadContext;
import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.format.array.NumberArray.Dimension;
import dev.myogate.drivers.support.InputException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/**
 * A NumPy array, or a zip archive of them. Its header is a line of Python, which is matched and
 * never run; pickled objects are not read. No Java library for it is both kept up and small.
 */
public final class NumpyFile {
    public static final String MAGIC = "\u0093NUMPY";

    private static final int MAX_HEADER = 1 << 16, MAX_AXES = 32;
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]: ?\\(([^)]*)\\)");
    private static final Pattern DESCRIPTION =
            Pattern.compile("['\"]descr['\"]: ?(?:['\"]([^'\"]*)['\"]|\\[(.*)])");
    private static final Pattern FIELD =
            Pattern.compile("\\(u?'([^']*)', ?'([^']*)'(?:, ?\\(([^)]*)\\))?\\)");
    private static final Pattern TYPE =
            Pattern.compile("([<>|=]?)([a-zA-Z])(\\d{1,6})(?:\\[\\w+])?");

    /**
     * A part of each element; a plain array has one, without a name.
     *
     * @param kind NumPy's letter, as i for signed numbers and U for text
     */
    private record NumpyField(
            String name, ByteOrder order, char kind, int bytes, List<Long> sizes) {}

    private final ReadContext reading;
    private final PagedFile bytes;
    private final Workspace file;

    private NumpyFile(ReadContext reading, PagedFile bytes, Workspace file) {
        this.reading = reading;
        this.bytes = bytes;
        this.file = file;
    }

    public static Recording open(ReadContext reading) {
        PagedFile bytes = PagedFile.open(reading);
        return ArrayRecording.open(
                reading,
                "NumPy",
                bytes::close,
                file -> new NumpyFile(reading, bytes, file).load("", 0, bytes.size()));
    }

    /** Opens an .npz file, which is unpacked to a temporary file first. */
    public static Recording openArchive(ReadContext reading) {
        PagedFile bytes = PagedFile.scratch(reading);
        return ArrayRecording.open(
                reading,
                "NumPy archive",
                bytes::close,
                file ->
                        Archives.unpack(
                                reading,
                                entry -> entry.endsWith(".npy"),
                                bytes::append,
                                (entry, length) ->
                                        new NumpyFile(reading, bytes, file)
                                                .load(
                                                        entry.replaceFirst("\\.npy$", ""),
                                                        bytes.size() - length,
                                                        bytes.size())));
    }

    private void load(String name, long from, long to) {
        if (to - from < 12 || !bytes.text(from + 1, 5).equals("NUMPY")) {
            throw damaged();
        }
        NumberType lengthType =
                bytes.number(from + 6, NumberType.U1, ByteOrder.LITTLE_ENDIAN) == 1
                        ? NumberType.U2
                        : NumberType.U4;
        long length = (long) bytes.number(from + 8, lengthType, ByteOrder.LITTLE_ENDIAN);
        long start = from + 8 + lengthType.bytes() + length;
        if (length > MAX_HEADER || start > to) {
            throw damaged();
        }
        String header = bytes.text(start - length, (int) length);
        Matcher shape = SHAPE.matcher(header);
        Matcher description = DESCRIPTION.matcher(header);
        if (!shape.find() || !description.find()) {
            throw damaged();
        }
        if (description.group().matches(".*['\"]\\|?O\\d*['\"].*")
                || description.group().contains(", [")) {
            if (name.isEmpty()) {
                throw reading.error(
                        "it holds Python objects or nested records, which are not read",
                        "save plain numbers, as with np.save(file, np.asarray(emg, float))");
            }
            reading.note("left out as Python objects: " + name);
            return;
        }
        List<NumpyField> fields =
                description.group(1) != null
                        ? List.of(field("", description.group(1), ""))
                        : FIELD.matcher(description.group(2))
                                .results()
                                .map(
                                        each ->
                                                field(
                                                        each.group(1),
                                                        each.group(2),
                                                        Objects.toString(each.group(3), "")))
                                .toList();
        addFields(
                name,
                fields,
                sizes(shape.group(1)),
                header.matches("(?s).*fortran_order['\"]: ?True.*"),
                start,
                to - start);
    }

    private void addFields(
            String name,
            List<NumpyField> fields,
            List<Long> sizes,
            boolean fortran,
            long start,
            long room) {
        double itemBytes =
                fields.stream().mapToDouble(field -> field.bytes() * count(field.sizes())).sum();
        if (count(sizes) * itemBytes == 0) {
            return;
        }
        if (count(sizes) * itemBytes > room) {
            // Rows that are whole can be saved only if the first axis counts them.
            long rows =
                    sizes.isEmpty() ? 0 : (long) (room / (count(sizes) / sizes.get(0) * itemBytes));
            if (fortran || rows == 0 || sizes.stream().skip(1).anyMatch(size -> size >= rows)) {
                throw reading.damaged("it is shorter than its header says");
            }
            reading.note("the file is cut short, and its whole rows are read");
            sizes.set(0, rows);
        }
        long at = start;
        for (NumpyField field : fields) {
            List<Dimension> axes = new ArrayList<>(axes(sizes, (long) itemBytes, fortran));
            axes.addAll(axes(field.sizes(), field.bytes(), false));
            add(
                    name.isEmpty() || field.name().isEmpty()
                            ? name + field.name()
                            : name + "." + field.name(),
                    field,
                    axes,
                    at);
            at += (long) (field.bytes() * count(field.sizes()));
        }
    }

    private void add(String name, NumpyField field, List<Dimension> axes, long start) {
        NumberType type = NumberType.of(field.kind() + "" + field.bytes());
        NumberArray addresses = new NumberArray(axes, true, address -> (double) (start + address));
        if (field.kind() == 'U' || field.kind() == 'S') {
            if (field.bytes() > 0 && file.hasRoomForText(addresses.count() * field.bytes())) {
                file.addTexts(
                        name,
                        LongStream.range(0, addresses.count())
                                .mapToObj(i -> text(field, (long) addresses.at(i)))
                                .toList());
            }
        } else if (type != null && Character.isLowerCase(field.kind())) {
            file.add(
                    name,
                    new NumberArray(
                            axes,
                            type.isWhole(),
                            address -> bytes.number(start + address, type, field.order())));
        }
    }

    private String text(NumpyField field, long at) {
        if (field.kind() == 'S') {
            return bytes.text(at, field.bytes());
        }
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < field.bytes(); i += 4) {
            int code = (int) bytes.number(at + i, NumberType.I4, field.order());
            text.appendCodePoint(Character.isValidCodePoint(code) ? code : '?');
        }
        return text.toString();
    }

    private NumpyField field(String name, String code, String sizes) {
        Matcher type = TYPE.matcher(code);
        if (!type.matches()) {
            throw damaged();
        }
        char kind = type.group(2).charAt(0);
        return new NumpyField(
                name,
                type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                kind,
                Integer.parseInt(type.group(3)) * (kind == 'U' ? 4 : 1),
                sizes(sizes));
    }

    private List<Long> sizes(String tuple) {
        List<Long> sizes = new ArrayList<>();
        for (String size : tuple.isBlank() ? new String[0] : tuple.strip().split(", ?", 0)) {
            if (!size.matches("\\d{1,15}L?") || sizes.size() == MAX_AXES) {
                throw damaged();
            }
            sizes.add(Long.valueOf(size.replace("L", "")));
        }
        return sizes;
    }

    private static double count(List<Long> sizes) {
        return sizes.contains(0L)
                ? 0
                : sizes.stream().mapToDouble(Long::doubleValue).reduce(1, (a, b) -> a * b);
    }

    private static List<Dimension> axes(List<Long> sizes, long itemBytes, boolean fortran) {
        Dimension[] axes = new Dimension[sizes.size()];
        long stride = itemBytes;
        for (int i = 0; i < axes.length; i++) {
            int axis = fortran ? i : axes.length - 1 - i;
            axes[axis] = new Dimension(sizes.get(axis), stride);
            stride *= sizes.get(axis);
        }
        return List.of(axes);
    }

    private InputException damaged() {
        return reading.damaged("the header of this NumPy array is damaged");
    }
}
