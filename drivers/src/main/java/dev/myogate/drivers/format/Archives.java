package dev.myogate.drivers.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.myogate.drivers.support.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.function.ObjLongConsumer;
import java.util.function.Predicate;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Zip archives, whose stated sizes are checked before anything is unpacked, and held to while it
 * is.
 */
public final class Archives {
    private static final int MAX_ENTRIES = 1 << 16;

    private Archives() {}

    /** Returns the names of the entries. */
    public static List<String> names(ReadContext reading) {
        try (ZipFile zip = new ZipFile(reading.file().toFile(), ISO_8859_1)) {
            return zip.stream().limit(MAX_ENTRIES).map(ZipEntry::getName).toList();
        } catch (IOException | IllegalArgumentException e) {
            throw damaged(reading);
        }
    }

    /**
     * Unpacks the entries that are wanted, in their order.
     *
     * @param sink takes a buffer and how much of it is filled
     * @param done takes the name and length of each entry that has been unpacked
     */
    public static void unpack(
            ReadContext reading,
            Predicate<String> wanted,
            ObjIntConsumer<byte[]> sink,
            ObjLongConsumer<String> done) {
        try (ZipFile zip = new ZipFile(reading.file().toFile(), ISO_8859_1)) {
            List<? extends ZipEntry> entries =
                    zip.stream()
                            .filter(entry -> wanted.test(entry.getName()))
                            .limit(MAX_ENTRIES)
                            .toList();
            reading.requireUnpackable(
                    entries.stream().mapToDouble(entry -> Math.abs((double) entry.getSize())).sum(),
                    Files.size(reading.file()));
            byte[] buffer = new byte[1 << 16];
            for (ZipEntry entry : entries) {
                try (CheckedInputStream in =
                        new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                    long length = 0;
                    for (int read = in.read(buffer);
                            read >= 0 && length <= entry.getSize();
                            read = in.read(buffer)) {
                        sink.accept(buffer, read);
                        length += read;
                    }
                    if (length != entry.getSize()
                            || in.getChecksum().getValue() != entry.getCrc()) {
                        throw damaged(reading);
                    }
                }
                done.accept(entry.getName(), entry.getSize());
            }
        } catch (IOException | IllegalArgumentException e) {
            throw damaged(reading);
        }
    }

    private static InputException damaged(ReadContext reading) {
        return reading.damaged("this workbook or zip archive is damaged or cut short");
    }
}
