package dev.myogate.drivers.format.array;

import dev.myogate.drivers.format.ReadContext;
import dev.myogate.drivers.format.Recording;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** A MAT file of version 5 to 7, which is held in memory. */
public final class Mat5File {
    private Mat5File() {}

    public static Recording open(ReadContext reading) {
        return ArrayRecording.open(reading, "MAT", () -> {}, file -> load(reading, file));
    }

    private static void load(ReadContext reading, Workspace file) {
        try (FileChannel channel = FileChannel.open(reading.file())) {
            long whole = MatSizes.check(reading);
            if (whole < channel.size()) {
                reading.note("the file is cut short, and its last variable is left out");
            }
            Mat5.newReader(Sources.wrap(channel.map(FileChannel.MapMode.READ_ONLY, 0, whole)))
                    .disableSubsystemProcessing()
                    .readMat()
                    .getEntries()
                    .forEach(entry -> collect(entry.getName(), entry.getValue(), file));
        } catch (IOException e) {
            throw reading.damaged("this MAT file is damaged or cut short");
        }
    }

    private static void collect(String name, Array array, Workspace file) {
        long[] sizes = Arrays.stream(array.getDimensions()).asLongStream().toArray();
        if (array instanceof Struct struct) {
            for (int i = 0; i < struct.getNumElements(); i++) {
                for (String field : struct.getFieldNames()) {
                    collect(
                            name + (struct.getNumElements() > 1 ? "." + (i + 1) : "") + "." + field,
                            struct.get(field, i),
                            file);
                }
            }
        } else if (array instanceof Cell cell) {
            for (int i = 0; i < cell.getNumElements(); i++) {
                collect(name + "." + (i + 1), cell.get(i), file);
            }
        } else if (array instanceof Char text) {
            CharSequence codes = text.asCharSequence();
            file.addCharacters(
                    name,
                    NumberArray.byColumns(
                            sizes, true, at -> at < codes.length() ? codes.charAt((int) at) : ' '));
        } else if (array instanceof Matrix matrix
                && !(array instanceof Sparse)
                && !matrix.isComplex()
                && !matrix.isLogical()) {
            boolean whole =
                    matrix.getType() != MatlabType.Double && matrix.getType() != MatlabType.Single;
            file.add(name, NumberArray.byColumns(sizes, whole, at -> matrix.getDouble((int) at)));
        }
    }
}
