package dev.myogate.drivers.format.open;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.myogate.drivers.Read;
import dev.myogate.drivers.Samples;
import dev.myogate.drivers.XdfSample;
import dev.myogate.drivers.format.ReadOptions;
import dev.myogate.drivers.support.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Other formats are named, and input past a limit is refused before it is unpacked or held. */
class RefusalsTest {
    @TempDir Path folder;

    private InputException refusal(String name, byte[] content) throws IOException {
        Path file = Files.write(folder.resolve(name), content);
        return catchThrowableOfType(InputException.class, () -> Read.of(file, ReadOptions.of(500)));
    }

    static Stream<Arguments> formats() {
        return Stream.of(
                Arguments.of("a", "\u0089HDF\r\n\u001A\n", "HDF5", "h5py"),
                Arguments.of("a", "\u00D0\u00CF\u0011\u00E0", "xls", "CSV"),
                Arguments.of("a", "\6\0(C) CED 87", "Spike2", "Export As"),
                Arguments.of("a", "TDSm", "TDMS", "CSV"),
                Arguments.of("a", "\u0080\4\u0095", "pickle", "numpy.save"),
                Arguments.of("a", "fLaC", "audio", "WAV"),
                Arguments.of("a.ACQ", "\0\0", "AcqKnowledge", "Save As"),
                Arguments.of("a.adicht", "\1", "LabChart", "Export"),
                Arguments.of("a.bin", "\1\2", "no known format", "CSV"));
    }

    @ParameterizedTest
    @MethodSource("formats")
    void namesAFormatAndTheWayOutOfIt(String name, String start, String format, String export)
            throws IOException {
        InputException refusal =
                refusal(name, (start + "\0\1\2\3".repeat(50)).getBytes(ISO_8859_1));
        assertThat(refusal).hasMessageContaining(format);
        assertThat(refusal.remedy()).contains(export);
    }

    @ParameterizedTest
    @ValueSource(strings = {"PLEX", "TDSm", "PAR1", "S64"})
    void aHeadingIsNoSignature(String heading) throws IOException {
        Path file =
                Files.writeString(
                        folder.resolve("a.acq"), Samples.text(heading + ",b\n", "%2$d,%3$d"));
        assertThat(Read.of(file, ReadOptions.of(500)).channels()).isEqualTo(heading + ", b");
    }

    @Test
    void aPackedRecordingIsToBeUnpacked() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(XdfSample.session(50).bytes());
        }
        assertThat(refusal("a.xdfz", bytes.toByteArray()).remedy()).contains("gunzip");
        assertThat(refusal("a.zip", zip("a.csv", 100)).remedy()).contains("unpack");
    }

    private static byte[] zip(String entry, int zeros) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
            out.putNextEntry(new ZipEntry(entry));
            out.write(new byte[zeros]);
        }
        return bytes.toByteArray();
    }

    @ParameterizedTest
    @CsvSource({
        "x.npy, 100000000, would unpack",
        "xl/workbook.xml, 100000000, would unpack",
        "x.npy, 10, damaged",
        "xl/workbook.xml, 10, damaged"
    })
    void aZipBombIsRefusedWhateverSizeItStates(String entry, int stated, String cause)
            throws IOException {
        byte[] bytes = zip(entry, 1 << 20);
        int directory = new String(bytes, ISO_8859_1).lastIndexOf("PK\1\2");
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(directory + 24, stated);
        assertThat(refusal("a", bytes)).hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
        <f8 | 999999999999999, 999999999999999 | shorter than its header
        <f8 | 2, 2, 2, 2                       | more than three dimensions
        <i1 | 300, 300                         | 256 is the limit
        <c8 | 50,                              | real numbers
        O   | 50,                              | Python objects
        <f8 | -1, 2                            | damaged
        """)
    void anArrayThatIsNoRecordingIsRefused(String type, String shape, String cause)
            throws IOException {
        assertThat(refusal("a", Samples.npy(type, shape, 90_000))).hasMessageContaining(cause);
    }
}
