package dev.myogate.drivers.format.workstation;

import dev.myogate.drivers.format.NumberType;
import dev.myogate.drivers.format.ReadContext;
import dev.myogate.drivers.format.Recording;
import dev.myogate.drivers.format.array.ArrayRecording;
import dev.myogate.drivers.format.array.NumberArray;
import dev.myogate.drivers.format.array.PagedFile;
import dev.myogate.drivers.format.array.Workspace;
import dev.myogate.drivers.support.InputException;
import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import java.lang.reflect.Array;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Opens a MAT file of version 7.3, which is HDF5. A struct is a group, a cell holds references, and
 * an array's axes are listed in reverse. Packed arrays are unpacked to a temporary file.
 */
public final class Mat73File implements Function<ReadContext, Recording> {
    @Override
    public Recording apply(ReadContext reading) {
        PagedFile plain = PagedFile.open(reading);
        PagedFile unpacked;
        try {
            unpacked = PagedFile.scratch(reading);
        } catch (InputException e) {
            plain.close();
            throw e;
        }
        return ArrayRecording.open(
                reading,
                "MAT 7.3",
                () -> {
                    plain.close();
                    unpacked.close();
                },
                file -> load(reading, file, plain, unpacked));
    }

    private static void load(
            ReadContext reading, Workspace file, PagedFile plain, PagedFile unpacked) {
        try (HdfFile hdf = new HdfFile(reading.file())) {
            new HdfVariables(reading, hdf, file, plain, unpacked).collectAll();
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            // The library allocates what a damaged header claims, and follows its links in circles.
            throw reading.damaged("this MAT 7.3 file is damaged or cut short");
        }
    }

    /** One walk through the file. */
    private static final class HdfVariables {
        private static final int MAX_DEPTH = 32, MAX_CHUNK_BYTES = 64 << 20, REFERENCE_CLASS = 7;

        private final ReadContext reading;
        private final HdfFile hdf;
        private final Workspace file;
        private final PagedFile plain;
        private final PagedFile unpacked;
        private double bytes;
        private int nodes;

        HdfVariables(
                ReadContext reading,
                HdfFile hdf,
                Workspace file,
                PagedFile plain,
                PagedFile unpacked) {
            this.hdf = hdf;
            this.reading = reading;
            this.file = file;
            this.plain = plain;
            this.unpacked = unpacked;
        }

        void collectAll() {
            // Under # are the targets of references, and the insides of objects.
            new TreeMap<>(hdf.getChildren())
                    .entrySet().stream()
                            .filter(child -> !child.getKey().startsWith("#"))
                            .forEach(child -> collect(child.getKey(), child.getValue(), 0));
        }

        private void collect(String name, Node node, int depth) {
            if (depth > MAX_DEPTH || ++nodes > Workspace.MAX_VARIABLES) {
                throw tooMany();
            }
            // A link may lead to any other file.
            if (node.isLink()
                    || Stream.of("MATLAB_empty", "MATLAB_sparse", "MATLAB_object_decode")
                            .anyMatch(key -> node.getAttribute(key) != null)) {
                return;
            }
            if (node instanceof Group group) {
                new TreeMap<>(group.getChildren())
                        .forEach(
                                (field, child) -> {
                                    // The fields of a struct array hold a reference for each
                                    // element, and have no class.
                                    if (child instanceof Dataset elements
                                            && isReferences(elements)
                                            && classOf(child).isEmpty()) {
                                        follow(elements, name + ".", "." + field, depth);
                                    } else {
                                        collect(name + "." + field, child, depth + 1);
                                    }
                                });
            } else if (node instanceof Dataset cells && isReferences(cells)) {
                follow(cells, name + ".", "", depth);
            } else if (node instanceof Dataset array
                    && !array.isEmpty()
                    && !classOf(node).equals("logical")) {
                add(name, array);
            }
        }

        private InputException tooMany() {
            return reading.error(
                    "its structs and cells are too many, or nested too deeply",
                    "save the signal as a plain matrix");
        }

        private static boolean isReferences(Dataset array) {
            return array.getDataType().getDataClass() == REFERENCE_CLASS;
        }

        private static String classOf(Node node) {
            Attribute stated = node.getAttribute("MATLAB_class");
            return stated == null ? "" : String.valueOf(stated.getData());
        }

        private void follow(Dataset references, String prefix, String suffix, int depth) {
            if (references.getSize() > Workspace.MAX_VARIABLES) {
                throw tooMany();
            }
            long[] addresses = (long[]) references.getDataFlat();
            for (int i = 0; i < addresses.length; i++) {
                collect(prefix + (i + 1) + suffix, hdf.getNodeByAddress(addresses[i]), depth + 1);
            }
        }

        private void add(String name, Dataset array) {
            String kind =
                    array.getDataType() instanceof FixedPoint whole
                            ? (whole.isSigned() ? "i" : "u")
                            : array.getDataType() instanceof FloatingPoint ? "f" : "";
            NumberType type = NumberType.of(kind + array.getDataType().getSize());
            if (type == null) {
                return;
            }
            long[] sizes = array.getDimensionsAsLong();
            LongToDoubleFunction element =
                    store(array, type, ((OrderedDataType) array.getDataType()).getByteOrder());
            long[] reversed =
                    IntStream.range(0, sizes.length)
                            .mapToLong(i -> sizes[sizes.length - 1 - i])
                            .toArray();
            NumberArray numbers = NumberArray.byColumns(reversed, type.isWhole(), element);
            if (classOf(array).equals("char")) {
                file.addCharacters(name, numbers);
            } else {
                file.add(name, numbers);
            }
        }

        private LongToDoubleFunction store(Dataset array, NumberType type, ByteOrder order) {
            if (array instanceof ChunkedDataset chunked) {
                return unpack(chunked, type, order);
            }
            double length =
                    Arrays.stream(array.getDimensionsAsLong())
                            .asDoubleStream()
                            .reduce(type.bytes(), (a, b) -> a * b);
            if (!(length >= 0 && length <= plain.size())) {
                throw reading.damaged("the sizes in this MAT file do not agree");
            }
            if (array instanceof ContiguousDataset contiguous) {
                long start = hdf.getUserBlockSize() + contiguous.getDataAddress();
                if (start < 0 || start + length > plain.size()) {
                    throw reading.damaged("this MAT 7.3 file is cut short");
                }
                return index -> plain.number(start + index * type.bytes(), type, order);
            }
            // A small array is kept in its own header.
            Object flat = array.getDataFlat();
            double[] values =
                    IntStream.range(0, Array.getLength(flat))
                            .mapToDouble(i -> ((Number) Array.get(flat, i)).doubleValue())
                            .toArray();
            return index -> index < values.length ? values[(int) index] : Double.NaN;
        }

        /**
         * Writes the chunks one after another, and returns the way from an element to its place
         * there.
         */
        private LongToDoubleFunction unpack(
                ChunkedDataset array, NumberType type, ByteOrder order) {
            int[] sizes = array.getDimensions();
            int[] chunk = array.getChunkDimensions();
            int[] across =
                    IntStream.range(0, sizes.length)
                            .map(i -> (sizes[i] - 1) / chunk[i] + 1)
                            .toArray();
            double chunks = Arrays.stream(across).asDoubleStream().reduce(1, (a, b) -> a * b);
            double chunkBytes =
                    Arrays.stream(chunk).asDoubleStream().reduce(type.bytes(), (a, b) -> a * b);
            bytes += chunks * chunkBytes;
            reading.requireUnpackable(bytes, plain.size());
            if (chunkBytes > MAX_CHUNK_BYTES || chunkBytes <= 0 || chunks <= 0) {
                throw reading.error(
                        "its arrays are packed in pieces of more than 64 MiB",
                        "save it again with save(..., '-v7')");
            }
            long start = unpacked.size();
            for (long i = 0; i < chunks; i++) {
                int[] corner = new int[sizes.length];
                long rest = i;
                for (int axis = sizes.length - 1; axis >= 0; axis--) {
                    corner[axis] = (int) (rest % across[axis]) * chunk[axis];
                    rest /= across[axis];
                }
                unpacked.append(array.getDecompressedChunk(corner), (int) chunkBytes);
            }
            return index -> {
                long rest = index;
                long at = start;
                long elementStride = type.bytes();
                long chunkStride = (long) chunkBytes;
                for (int axis = sizes.length - 1; axis >= 0; axis--) {
                    int place = (int) (rest % sizes[axis]);
                    at += place / chunk[axis] * chunkStride + place % chunk[axis] * elementStride;
                    rest /= sizes[axis];
                    elementStride *= chunk[axis];
                    chunkStride *= across[axis];
                }
                return unpacked.number(at, type, order);
            };
        }
    }
}
